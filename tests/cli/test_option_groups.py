import pytest

from parasol_cli.api.options.windowing import Windowing


def test_a_misspelt_option_is_refused():
    with pytest.raises(TypeError, match="Windowing has no option 'time_zone'"):
        Windowing(time_zone="UTC")
