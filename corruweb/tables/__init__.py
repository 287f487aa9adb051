"""CSV and XLSX tables, as people save them and as spreadsheets open them."""
