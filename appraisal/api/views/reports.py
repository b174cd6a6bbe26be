from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as fields
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from appraisal.api.serializers import ReportSerializer
from appraisal.api.views.base import FILE, Jobs, Rows, accepted, asked, own_locale
from appraisal.reports.formats import CONTENT_TYPES
from appraisal.reports.models import Report
from appraisal.reports.requesting import request_report
from appraisal.reports.views import as_download


class ReportOrderSerializer(fields.Serializer[Any]):
    format = fields.ChoiceField(list(CONTENT_TYPES), help_text="A profile has no xlsx.")


class Reported(Rows):
    @extend_schema(request=ReportOrderSerializer, responses={202: ReportSerializer})
    @action(detail=True, methods=["post"])
    def reports(self, request: Request, pk: str) -> Response:
        """Starts a file in the request's language, to be polled at `Location`."""
        subject, user = self.get_object(), request.user
        file_format = asked(ReportOrderSerializer, request.data)["format"]
        report = request_report(subject, file_format, own_locale(request), user)  # type: ignore[arg-type]
        return accepted(request, report, ReportSerializer)


class Reports(Jobs):
    queryset = Report.objects.defer("inputs")
    serializer_class = ReportSerializer

    def get_object_to_cancel(self) -> Any:
        report = self.get_object()
        if report.requested_by_id != self.request.user.pk:
            raise PermissionDenied
        return report

    @extend_schema(responses=FILE)
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        """404 until the report is done."""
        return as_download(self.get_object())
