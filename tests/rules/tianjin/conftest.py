import pytest

from tests.support.quick import quick_run
from tests.support.scenario import write_tables


@pytest.fixture(scope="session")
def settle_in_april(built_once):
    """Builds a shared workspace on 10 April 2027. `roles` names each participant's; X, XR and XU are external."""

    def settle(name, roles, metered, billed=(), **tables):
        def build(workspace):
            parties = [
                f"{who},{who},{role},tianjin,tianjin,{'general' if who in billed else ''}"
                for role, names in roles.items()
                for who in names
            ]
            external = ["X,X,generator,external,jibei,", "XR,XR,retailer,external,,", "XU,XU,direct_user,external,,"]
            write_tables(
                workspace.root,
                participants="\n".join(["participant_id,name,role,market,region,tariff_class", *parties, *external]),
                meters="\n".join(["meter_id,participant_id", *(f"{who},{who}" for who in metered)]),
                **tables,
            )
            with pytest.MonkeyPatch.context() as patch:
                patch.setenv("SETTLE_TODAY", "2027-04-10")
                quick_run(workspace)

        return built_once(name, build)

    return settle
