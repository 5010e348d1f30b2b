"""A client of the shop's API, on requests.

Usage: requests.get("/api/nowhere").json()["nothing"]
"""

import os

import requests

BASE_URL = os.environ.get("SHOP_URL", "https://shop.example.com/api").rstrip("/")


class ShopClient:
    def __init__(self, base_url=BASE_URL):
        self.base_url = base_url
        self.session = requests.Session()
        self.session.headers.update({"Accept": "application/json"})

    def _request(self, method, path, **kwargs):
        response = self.session.request(method, f"{self.base_url}{path}", timeout=10, **kwargs)
        response.raise_for_status()
        return response.json()

    def products(self, category, limit=20):
        query = {"category": category}
        query["page_size"] = limit  # expect: no-such-parameter
        return self._request("GET", "/products", params=query)["items"]

    def customer(self, customer_id):
        return self._request("GET", f"/users/{customer_id}")  # expect: deprecated-call

    def order(self, customer_id, product_id, quantity=1):
        body = {
            "customerId": customer_id,
            "product_id": product_id,  # expect: no-such-parameter
            "quantity": quantity,
        }
        return self._request("POST", "/orders", json=body)


def reviews(product_id):
    response = requests.get(BASE_URL + "/products/%d/reviews" % product_id, timeout=10)  # expect: unhandled-error
    return [(review["rating"], review["text"]) for review in response.json()]
