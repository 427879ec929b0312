# Import by credentials_id. If secret_wo_version is set, the next apply sends the secret.
terraform import ard_credentials.delivery azure-delivery
