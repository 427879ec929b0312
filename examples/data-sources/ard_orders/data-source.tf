data "ard_orders" "latest" {
  start_date = "2025-01-01"
  limit      = 20
}

output "statuses" {
  value = { for order in data.ard_orders.latest.orders : order.id => order.status }
}
