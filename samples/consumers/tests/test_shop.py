"""Tests of the shop's API. A comment marks each line that assumes more than v2.yaml says."""
import os

import httpx
import pytest

NEW_ORDER = {"customerId": 1, "productId": 7, "quantity": 2}


@pytest.fixture
def client():
    with httpx.Client(base_url=os.environ["SHOP_URL"]) as shop:
        yield shop


@pytest.fixture
def order(client):
    return client.post("/orders", json=NEW_ORDER).json()


def test_product(client):
    response = client.get("/products/7")
    assert response.status_code == 200
    assert response.headers["Content-Type"].startswith("application/json")
    product = response.json()
    assert "title" in product
    assert isinstance(product["tags"], list)
    assert product["id"] == 7  # expect: echoed-value
    assert product["unitPrice"] == pytest.approx(4.5)  # expect: likely-property
    assert product["unitPrice"] == 4.5  # expect: exact-float
    assert product["sku"]  # expect: assumed-field
    assert product["inStock"] == "yes"  # expect: forbidden-value
    assert "tags" not in product  # expect: forbidden-absence


def test_missing_product(client):
    response = client.get("/products/999")
    assert response.status_code == 404
    assert isinstance(response.json()["message"], str)
    assert response.json()["message"] == "Product not found"  # expect: exact-error-text


def test_first_page(client):
    page = client.get("/products").json()
    assert all("title" in product for product in page["items"])
    assert len(page["items"]) == 20  # expect: assumed-default
    assert page["items"][0]["title"] == "Green tea"  # expect: list-order
    assert list(page.keys()) == ["items", "total"]  # expect: key-order


def test_customer(client):
    customer = client.get("/customers/1").json()
    assert customer["address"] == {"city": "Leeds", "zipCode": "LS1 4AP"}  # expect: whole-object
    if "phone" in customer:
        assert isinstance(customer["phone"], str)


def test_customer_can_be_phoned(client):
    assert "phone" in client.get("/customers/1").json()  # expect: assumed-optional-field


def test_order_is_stored(client, order):
    stored = client.get(f"/orders/{order['id']}").json()
    assert stored["id"] == order["id"]  # expect: echoed-value
    assert stored["status"] in ("open", "shipped")
    assert stored["total"]["currency"] == "EUR"  # expect: letter-case
    assert stored["status"] == "pending"  # expect: forbidden-value


@pytest.mark.parametrize("quantity", [0, -1])
def test_bad_quantity(client, quantity):
    response = client.post("/orders", json={**NEW_ORDER, "quantity": quantity})
    assert response.status_code == 400  # expect: assumed-status
