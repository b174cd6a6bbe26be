from django.contrib.auth.views import LogoutView
from django.urls import path

from appraisal.accounts import views
from appraisal.accounts.login import Login
from appraisal.accounts.setup import setup

urlpatterns = [
    path("login/", Login.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("setup/<str:token>/", setup, name="setup"),
    path("account/", views.account, name="account"),
    path("account/password/", views.change_password, name="change-password"),
    path("account/tokens/", views.new_token, name="new-token"),
    path("account/tokens/<slug:key>/revoke/", views.revoke_token, name="revoke-token"),
    path("administration/", views.administration, name="administration"),
    path("administration/users/new/", views.new_user, name="new-user"),
    path("administration/users/<int:pk>/", views.edit_user, name="edit-user"),
    path("administration/users/<int:pk>/password/", views.reset_password, name="reset-password"),
    path("administration/institutions/new/", views.edit_institution, name="new-institution"),
    path("administration/institutions/<int:pk>/", views.edit_institution, name="edit-institution"),
]
