from django.db import migrations


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("appraisal", "0002_price_sets"),
    ]

    operations = [
        migrations.CreateModel(
            name="HydroProject",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("appraisal.project",),
        ),
        migrations.CreateModel(
            name="HydroRun",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("appraisal.run",),
        ),
        migrations.CreateModel(
            name="HydroScenario",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("appraisal.scenario",),
        ),
    ]
