from appraisal.plugins import registry

SECOND_STAGE = {"year": 8, "capacity_mw": 19, "cost": 1e6}
HOURS = (393, 2221, 2018, 1928, 2200)


def assurance_benefit(**changes):
    return registry.example("snip-assurance")["benefit"] | changes


def capacity_benefit(**changes):
    return registry.example("capacity-expansion")["benefit"] | changes


def example(name, **changes):
    document = registry.example(name)
    return document | {"benefit": document["benefit"] | changes}


def outage_log(counts, **more):
    outages = [
        {"occurred_on": f"{2015 + year}-03-{day + 1:02}", "hours": 0.5, "block": 1}
        for year, count in enumerate(counts)
        for day in range(count)
    ]
    years = {"first_year": 2015, "last_year": 2014 + len(counts)}
    return {"name": "Log", "outages": outages, "justification": "Steady.", **years, **more}
