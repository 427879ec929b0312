import {
  to = ard_credentials.delivery
  id = "azure-delivery"
}
