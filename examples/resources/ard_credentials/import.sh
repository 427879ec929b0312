# Import by credentials_id. ARD keeps its secret until you apply and then change secret_wo_version.
terraform import ard_credentials.delivery azure-delivery
