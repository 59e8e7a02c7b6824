"""The quick line: a lay, or a change to a preset, typed on one line. See docs/quick-line.md.

`typed_lay` is the entry point. The `reader` splits a line at "plus", and reads each part as a
preset's name, in the `short_form`, or failing those as `prose`. Prose is only ever a guess, so
`readings` puts it back into the short form, through the `writer`, for the user to accept.
"""
