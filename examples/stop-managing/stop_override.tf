# While this file is here, it takes the place of your own guardrails, and no plan can change who has access.
# If it stops the plan, check the address in the removed block. Do not raise the cap.
provider "ard" {
  guardrails {
    max_deactivations     = 0
    max_invitations       = 0
    allowed_reactivations = []
  }
}
