import re
from html import unescape


def text_in(html):
    """The words of a page or of a notebook's fragment, with subscripts joined to their symbols."""
    body = re.sub("</?sub>|<wbr>", "", html.rpartition("<body>")[2])
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", body)).split())
