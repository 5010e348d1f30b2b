"""Lists the teas, and orders the first."""

from client import ShopClient, reviews


def main():
    shop = ShopClient()
    teas = shop.products("tea")
    for tea in teas:
        # Once: tea["price"], from requests.get(BASE_URL + "/teas")
        print(tea["title"], tea["unit_price"])  # expect: no-such-field
        if not tea["in_stock"]:  # expect: no-such-field
            print("  sold out")
        for rating, text in reviews(tea["id"]):
            print(" ", "*" * rating, text)

    customer = shop.customer(1)
    address = customer["address"]
    print(f"For {customer['name']}")  # expect: no-such-field
    print(address["city"], address["zip_code"])  # expect: no-such-field

    order = shop.order(customer["id"], teas[0]["id"], quantity=2)
    print("Order {} is {}".format(order["id"], order["status"]))
    print("Placed at", order["created_at"])  # expect: no-such-field


if __name__ == "__main__":
    main()
