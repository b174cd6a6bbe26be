from django.db import migrations


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("appraisal", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="SolarProject",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("appraisal.project",),
        ),
        migrations.CreateModel(
            name="SolarRun",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("appraisal.run",),
        ),
        migrations.CreateModel(
            name="SolarScenario",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("appraisal.scenario",),
        ),
    ]
