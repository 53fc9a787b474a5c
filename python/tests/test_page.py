"""`explore()` outside a notebook. tests/packages/python.spec.js looks at the page itself."""

import contextlib
import io
import os
from unittest import mock

import pickdom
from support import CYCLE, TestCase


class Exploring(TestCase):
    def test_a_script_opens_a_browser_or_says_where_the_page_is(self) -> None:
        for has_browser in [True, False]:
            said = io.StringIO()
            with mock.patch("webbrowser.open", return_value=has_browser) as browser, contextlib.redirect_stderr(said):
                path = pickdom.explore(CYCLE)
            self.addCleanup(path.unlink)
            browser.assert_called_once_with(path.as_uri())
            self.assertEqual(str(path) in said.getvalue(), not has_browser)

    def test_the_page_never_overwrites_the_instance(self) -> None:
        path = self.write("model.xml", CYCLE)
        with self.assertRaisesRegex(ValueError, "would overwrite"):
            pickdom.explore(path, out=path)

    def test_another_file_is_refused_as_the_page(self) -> None:
        environment = {"PICKDOM_PAGE": str(self.write("index.html", "<body></body>"))}
        with mock.patch.dict(os.environ, environment), self.assertRaisesRegex(pickdom.Error, "is not the pickdom.html"):
            pickdom.explore(CYCLE)
