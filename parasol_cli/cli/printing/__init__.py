"""Results onto standard output, or into a picture.

`results` writes any view to `output` in the format that was asked for: `csv_lines` quotes it for a
spreadsheet, `table` lays it out for a terminal, and `live` redraws that in place. `basket_lines`
and `bench_report` are what `peek` and `bench` print. `trend_plot` draws the picture that a
`figure_file` saves.
"""
