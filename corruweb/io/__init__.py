"""Files, tables, text, the HTML page and the plot style. Nothing here knows of webs."""
