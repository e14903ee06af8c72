"""From the stamps that the kernel finds to the time of each transaction.

Before a file is read, `survey` finds its `habit`: the form and the place of its stamps. For that,
`evidence` gathers the `stamps` in the first lines, `choosing` weighs those in lines and
`time_fields` those in records, and `day_order` tells 03/01 from 01/03.

While it is read, `clock` turns its stamps into UTC, with `years` for those that have no year and
`zones` for those that have no zone. `timeline` gives every row a time, also one without a stamp.
"""
