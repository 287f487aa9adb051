"""Every public name has an example in its own docstring, and the example runs as shown."""

import doctest
import inspect
import re

import pytest

import corruweb
from corruweb import formulas

PUBLIC = [(module, name) for module in (corruweb, formulas) for name in module.__all__]


def own_docstring(module, name):
    """Never an inherited one. A constant has none, so its module's stands in."""
    item = getattr(module, name)
    if inspect.isfunction(item):
        return item.__doc__
    return vars(item).get("__doc__") if hasattr(item, "__dict__") else module.__doc__


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(("module", "name"), PUBLIC, ids=[name for _, name in PUBLIC])
def test_a_public_name_has_an_example_that_runs(module, name, tmp_path, monkeypatch):
    text = own_docstring(module, name) or ""
    test = doctest.DocTestParser().get_doctest(text, {"corruweb": corruweb}, name, None, 0)
    assert any(re.search(rf"\b{name}\b", line.source) for line in test.examples), "no example"
    assert any(line.want for line in test.examples), "the example shows nothing"

    monkeypatch.chdir(tmp_path)
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    if runner.run(test, out=report.append).failed:
        pytest.fail("".join(report), pytrace=False)
