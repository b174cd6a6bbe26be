from pydantic import BaseModel, ConfigDict


class Part(BaseModel):
    """A piece of a result. NaN and infinity are refused here, so no page or JSON can hold one."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)
