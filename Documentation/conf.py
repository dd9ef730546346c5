# SPDX-License-Identifier: GPL-2.0-only
# Sphinx's settings, for "make docs".

project = "auxlcd"
author = "auxlcd maintainers"
html_show_copyright = False
html_theme = "alabaster"
html_theme_options = {"page_width": "1100px"}
highlight_language = "none"
smartquotes = False
