import json
from pathlib import Path

from django.db import migrations

SHIPPED = Path(__file__).with_name("0002_price_sets.json")


def add_price_sets(apps, schema_editor):
    price_set = apps.get_model("appraisal", "PriceSet")
    for document in json.loads(SHIPPED.read_text(encoding="utf-8")):
        price_set.objects.create(name=document.pop("name"), data=document, revision=1)


class Migration(migrations.Migration):
    dependencies = [("appraisal", "0001_initial")]
    operations = [migrations.RunPython(add_price_sets, migrations.RunPython.noop)]
