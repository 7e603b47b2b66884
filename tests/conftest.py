import pytest
from hypothesis import HealthCheck, settings

from dynnikov.verify.testing.samples import hypothesis_alone

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def draws_depend_on_the_seed_alone():
    """And not on the modules that earlier tests happened to load in the same worker."""
    with hypothesis_alone():
        yield
