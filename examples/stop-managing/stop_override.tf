# While this file is here, it takes the place of your own guardrails, and no plan can change who has access.
provider "ard" {
  guardrails {
    max_deactivations     = 0
    max_invitations       = 0
    allowed_reactivations = []
  }
}
