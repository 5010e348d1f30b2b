"""Jobs of the back office, on httpx."""

import os
from dataclasses import dataclass
from typing import TypedDict

import httpx

shop = httpx.Client(base_url=os.environ["SHOP_URL"], timeout=10)

LABELS = {"open": "Open", "shipped": "On its way"}


class Product(TypedDict):
    id: int
    title: str
    description: str


@dataclass
class Review:
    id: int
    text: str
    rating: int


def product(product_id: int) -> Product:
    response = shop.get(f"/products/{product_id}")
    response.raise_for_status()
    return response.json()


def teaser(product_id: int) -> str:
    return product(product_id)["description"].split(".")[0]  # expect: unguarded-field


def stock_codes() -> list[str]:
    response = shop.get("/products", params={"category": "cups"})
    if response.status_code != httpx.codes.OK:
        raise RuntimeError(response.json()["message"])
    return [item["sku"] for item in response.json()["items"]]  # expect: no-such-field


def search(words: str) -> int:
    response = shop.get("/search", params={"q": words})  # expect: required-not-sent
    response.raise_for_status()
    return response.json()["total"]


def review(product_id: int, text: str) -> Review:
    response = shop.post("/reviews", json={"productId": product_id, "text": text})  # expect: required-not-sent
    response.raise_for_status()
    return Review(**response.json())


def turnover() -> float:
    response = shop.get("/orders")
    response.raise_for_status()
    total = 0.0
    for order in response.json():
        print(LABELS.get(order["status"], "Closed"))
        total += float(order["total"])  # expect: type-conflict
    return total


def cancel(order_id: int) -> bool:
    return shop.delete(f"/orders/{order_id}").is_success  # expect: no-such-method


async def wishes(customer_id: int) -> list[str]:
    async with httpx.AsyncClient(base_url=os.environ["SHOP_URL"]) as client:
        response = await client.get(f"/users/{customer_id}/wishlist")  # expect: no-such-path
        response.raise_for_status()
        return [wish["title"] for wish in response.json()]


def euro_rate() -> float:
    response = httpx.get("https://rates.example.org/v1/latest", params={"base": "GBP"})
    return response.json()["rates"]["EUR"]
