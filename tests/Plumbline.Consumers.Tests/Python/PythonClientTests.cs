using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

/// <summary>Small clients of the sample shop, in many styles. A comment names the rule that its line breaks; no other line may break any.</summary>
public class PythonClientTests
{
    private const string Prelude = """
        import aiohttp, asyncio, httpx, json, os, requests
        from contextlib import contextmanager
        from functools import partial
        from http import HTTPStatus
        from operator import itemgetter
        from urllib.parse import urlencode, urljoin
        BASE = os.getenv("SHOP_URL", "https://shop.example.com/api")
        def get(path):
            response = requests.get(BASE + path)
            response.raise_for_status()
            return response.json()
        """;

    private static readonly HeldContract Shop = new(Contract.Load(Input.From(Repository.PathOf("samples/consumers/v2.yaml"))));

    [Theory]
    [InlineData("""
        def f(pid):
            r = requests.get("{}/products/{}".format(BASE, pid))
            if r.status_code == HTTPStatus.NOT_FOUND:
                return r.json()["message"]
            if r.status_code != requests.codes.ok:
                raise Exception(r.json()["reason"])  # no-such-field
            data = json.loads(r.text)
            return data["title"], data.get("colour", "red")  # no-such-optional-field
        """)]
    [InlineData("""
        def f():
            with requests.Session() as s:
                s.params = {"locale": "en"}
                r = s.get(urljoin(BASE + "/", "search"), params=dict(q="tea"))
                r.raise_for_status()
                for i, p in enumerate(sorted(r.json()["items"], key=lambda p: p["price"])):  # no-such-field
                    print(i, p["sku"])  # no-such-field
        """)]
    [InlineData("""
        def f():
            return requests.get(urljoin("https://shop.example.com/api", "/api/orders")).ok
        def g():
            return requests.get(urljoin("https://shop.example.com/api/orders/", "nothing/1")).ok  # no-such-path
        """)]
    [InlineData("""
        def f(q, locale=None):
            params = {"q": q, "locale": locale, "colour": None}  # no-such-parameter
            requests.get(f"{BASE}/search", params={k: v for k, v in params.items() if k}).raise_for_status()
        def g(q):
            requests.get(BASE + "/search?" + urlencode({"q": q})).raise_for_status()  # required-not-sent
        def h(**filters):
            requests.get(BASE + "/search", params=filters).raise_for_status()
        """)]
    [InlineData("""
        class Api:
            ROOT = "https://shop.example.com"
            URL = ROOT + "/api"
            def call(self, method, path, data=None):
                kwargs = {"timeout": 5}
                if method.upper() in ("POST", "PUT"):
                    kwargs["data"] = json.dumps(data)
                else:
                    kwargs["params"] = data
                r = getattr(requests, method.lower())(self.URL + path, **kwargs)
                if not r.ok:
                    raise ApiError(r)
                return r.json()
            def review(self, text):
                return self.call("POST", "/reviews", {"productId": 1, "text": text})  # required-not-sent
            def orders(self):
                return sum(o["total"] for o in self.call("GET", "/orders", {"status": "open"}))  # type-conflict
        """)]
    [InlineData("""
        class Api(requests.Session):
            def request(self, method, url, *args, **kwargs):
                r = super().request(method, BASE + url, *args, **kwargs)
                r.raise_for_status()
                return r
            def cancel(self, n):
                self.delete("/orders/%s" % n)  # no-such-method
            def name(self, n):
                return self.get("/customers/%(n)d" % {"n": n}).json()["name"]  # no-such-field
        """)]
    [InlineData("""
        class Api(httpx.Client):
            def __init__(self):
                super().__init__(base_url=BASE, params={"locale": "en"})
            def find(self, q):
                return self.get("search", params={"q": q}).raise_for_status().json()["count"]  # no-such-field
        """)]
    [InlineData("""
        class Api:
            def __init__(self, session, base):
                self.session, self.base = session, base.rstrip("/")
            def phone(self, n):
                r = self.session.get(f"{self.base}/customers/{n}")  # unhandled-error
                return r.json()["phone"]  # unguarded-field
        def view(request, cache):
            return request.session.get("user")["nothing"], cache.get("/products/1")["nothing"]
        """)]
    [InlineData("""
        def f(s: requests.Session):
            prepared = s.prepare_request(requests.Request("POST", BASE + "/reviews", json={"text": "a", "rating": 1}))  # required-not-sent
            s.send(prepared).raise_for_status()
        async def g(c: httpx.AsyncClient):
            (await c.get("/orders")).raise_for_status()
            r = await c.send(c.build_request("PUT", "/orders"))  # no-such-method
            async with c.stream("GET", "/orders/1/lines") as r:  # no-such-path
                r.raise_for_status()
        """)]
    [InlineData("""
        async def f(ids):
            async with aiohttp.ClientSession() as s:
                async def one(n):
                    async with s.get(f"{BASE}/products/{n}") as r:
                        if r.status >= 400:
                            return None
                        return await r.json()
                products = await asyncio.gather(*[one(n) for n in ids])
            return [p["sku"] for p in products if p]  # no-such-field
        """)]
    [InlineData("""
        @dataclass
        class Order:
            id: int
            created_at: str  # no-such-field
            note: Optional[str] = None  # no-such-optional-field
        def f():
            return [Order(**o) for o in get("/orders")]
        """)]
    [InlineData("""
        class Address(BaseModel):
            city: int  # type-conflict
            zip_code: str = Field(alias="zipCode")
        class Customer(BaseModel):
            name: str
            phone: str | None = None
            address: Address
        def f():
            c = Customer.model_validate(get("/customers/1"))
            print(c.address.zip_code, c.phone and c.phone.strip())
            print(c.name)  # no-such-field
        """)]
    [InlineData("""
        class Base(BaseModel):
            model_config = ConfigDict(alias_generator=to_camel)
        class Product(Base):
            unit_price: float
            in_stock: bool
            sku: str  # no-such-field
        def f():
            return TypeAdapter(list[Product]).validate_python(get("/products")["items"])
        """)]
    [InlineData("""
        class Order:
            def __init__(self, id, status, created_at, **rest):  # no-such-field
                self.id = id
        def f():
            return Order(**get("/orders/1"))
        """)]
    [InlineData("""
        @dataclass
        class Product:
            name: str
            price: float
            @classmethod
            def from_dict(cls, d: Dict[str, Any]) -> "Product":
                return cls(name=d["title"], price=d["unit_price"])  # no-such-field
        def f():
            return list(map(Product.from_dict, get("/products")["items"]))
        """)]
    [InlineData("""
        @dataclass
        class NewReview:
            productId: int
            text: str
        class NewOrder(BaseModel):
            customer_id: int = Field(alias="customerId")
            product_id: int = Field(alias="productId")
            quantity: int
        def f(review: NewReview, order: NewOrder):
            requests.post(BASE + "/reviews", json=asdict(review)).raise_for_status()  # required-not-sent
            requests.post(BASE + "/orders", json=order.model_dump(by_alias=True)).raise_for_status()
        """)]
    [InlineData("""
        def load(path) -> dict:
            return get(path)
        def f():
            for order in load("/orders"):
                print(f"{order['total']:.2f}")  # type-conflict
            for product in load("/products"):  # type-conflict
                print(product["title"])
            print(load("/orders").get("items"))  # type-conflict
        """)]
    [InlineData("""
        def f():
            c = get("/customers/1")
            if "phone" in c:
                print(c["phone"].strip())
            if phone := c.get("phone"):
                print(phone.strip())
            print(c.get("phone", "").strip(), (c.get("phone") or "").strip(), c.get("address", {}).get("city"))
            try:
                print(c["phone"])
            except KeyError:
                pass
            print(len(c.get("phone")))  # unguarded-field
        """)]
    [InlineData("""
        def f():
            p = get("/products/1")
            if isinstance(p["description"], str):
                print(p["description"].upper())
            print(p["description"].upper() if p["description"] is not None else "")
            print([d.upper() for d in [x["description"] for x in get("/products")["items"] if x["description"]]])
        def g():
            print(get("/products/1")["description"][:20])  # unguarded-field
        """)]
    [InlineData("""
        def pages():
            url = BASE + "/products"
            while url:
                r = requests.get(url)
                r.raise_for_status()
                page = r.json()
                yield from page["items"]
                url = r.links.get("next", {}).get("url")
        def f():
            found = []
            found.extend(pages())
            best = max(found, key=itemgetter("rank"))  # no-such-field
            first = next((p for p in found if p["inStock"]), None)
            return first and first["name"]  # no-such-field
        """)]
    [InlineData("""
        def f():
            by_id = {p["id"]: p for p in get("/products")["items"]}
            for p in by_id.values():
                print(p["sku"])  # no-such-field
            totals = {}
            for o in get("/orders"):
                totals[o["status"]] = totals.get(o["status"], 0) + 1
                o["seen"] = True
                o.update(mine=1)
                print(o["seen"], o["mine"], totals["anything"], ", ".join(o.keys()))
        """)]
    [InlineData("""
        def f():
            try:
                r = requests.get(BASE + "/products/1")
                r.raise_for_status()
            except requests.HTTPError as e:
                print(e.response.json()["code"])
                print(e.response.json()["title"])  # no-such-field
            else:
                print("{title} {sku}".format(**r.json()))  # no-such-field
        """)]
    [InlineData("""
        class Path(str, Enum):
            ORDERS = "/orders"
            CARTS = "/carts"
        ROUTES = {"product": "/products/{id}", "stock": "/products/{id}/stock"}
        def f(n):
            get(Path.ORDERS.value)
            get(Path.CARTS.value)  # no-such-path
            get(ROUTES["product"].format(id=n))
            get(ROUTES["stock"].format(id=n))  # no-such-path
        """)]
    [InlineData("""
        class Api:
            def url(self, *parts):
                return "/".join([BASE, *map(str, parts)])
            def f(self, n):
                requests.get(self.url("products", n, "reviews")).raise_for_status()
                requests.get(self.url("products", n, "ratings")).raise_for_status()  # no-such-path
        """)]
    [InlineData("""
        from groups import Orders
        from mixins import Products
        class Api(requests.Session, Products):
            def __init__(self):
                self.orders = Orders(self)
            def fetch(self, path):
                r = self.get(BASE + path)
                r.raise_for_status()
                return r.json()
        === groups.py
        class Orders:
            def __init__(self, api):
                self._api = api
            def placed(self, n):
                return self._api.fetch(f"/orders/{n}")["created_at"]  # no-such-field
        === mixins.py
        class Products:
            def code(self, n):
                return self.fetch(f"/products/{n}")["sku"]  # no-such-field
        """)]
    [InlineData("""
        class Product:
            def __init__(self, **fields):
                self.id = ""
                for name in fields:
                    setattr(self, name, fields[name])
            def load(self):
                return get("/products/%s" % self.id)["title"]
        def f(n):
            return Product(id=n).load()
        """)]
    [InlineData("""
        def items(data):
            if isinstance(data, list):
                return [d["id"] for d in data]
            return [data["id"]]
        def f():
            return items(get("/orders")), items(get("/orders/1"))
        """)]
    [InlineData("""
        class Item(TypedDict):
            title: str
            unitPrice: str  # type-conflict
            sku: str
        def f():
            item = cast(Item, get("/products/1"))
            return item["sku"]  # no-such-field
        """)]
    [InlineData("""
        def f(n):
            r = httpx.get(f"{BASE}/orders/{n}")
            match r.status_code:
                case 200 | 201:
                    return r.json()["state"]  # no-such-field
                case 404:
                    return r.json()["message"]
        """)]
    [InlineData("""
        def f(note=None):
            body = {"customerId": 1, "productId": 2}
            body.update(quantity="3")  # type-conflict
            if note:
                body["note"] = note
            requests.post(BASE + "/orders", json=body).raise_for_status()
        def g(extra):
            requests.post(BASE + "/orders", json={"customerId": 1} | extra).raise_for_status()
            requests.post(url=BASE + "/orders", json={**extra}).raise_for_status()
        """)]
    [InlineData("""
        import app.api
        from app import api as shop
        def f():
            print(app.api.product(1)["sku"])  # no-such-field
            print(shop.product(1)["code"])  # no-such-field
        === app/__init__.py
        
        === app/api.py
        import httpx
        from .config import settings
        def make():
            return httpx.Client(base_url=settings.url)
        def product(n):
            with make() as c:
                return c.get(f"/products/{n}").raise_for_status().json()
        === app/config.py
        class Settings(BaseSettings):
            url: str = "http://localhost:8000/api"
        settings = Settings()
        """)]
    [InlineData("""
        try:
            import simplejson as js
        except ImportError:
            import json as js
        _session = None
        def session():
            global _session
            if _session is None:
                _session = requests.Session()
            return _session
        def f():
            r = session().get(BASE + "/products/1")
            if not r:
                return None
            return js.loads(r.content.decode("utf-8"))["sku"]  # no-such-field
        """)]
    [InlineData("""
        @contextmanager
        def client():
            with httpx.Client(base_url=BASE) as c:
                yield c
        def f():
            with client() as c:
                return c.get("/products/1").raise_for_status().json()["sku"]  # no-such-field
        """)]
    [InlineData("""
        class Api:
            def __init__(self):
                self._client = None
                self._cache = {}
            async def __aenter__(self):
                self._client = httpx.AsyncClient(base_url=os.environ["SHOP_URL"])
                return self
            async def product(self, n):
                if n not in self._cache:
                    r = await self._client.get(f"/products/{n}")
                    r.raise_for_status()
                    self._cache[n] = r.json()
                return self._cache[n]
            async def code(self, n):
                return (await self.product(n))["sku"]  # no-such-field
        """)]
    [InlineData("""
        def fetch(path, retries=3, **params):
            for attempt in range(retries):
                try:
                    resp = requests.get(f"{BASE}/{path.lstrip('/')}", params=params or None)
                except requests.ConnectionError:
                    continue
                if resp.status_code < 500:
                    break
            resp.raise_for_status()
            return resp.json() if resp.content else None
        def f():
            a, *rest = fetch("products", pageSize=2)["items"]
            for key in ("title", "sku"):
                print(a[key])  # no-such-field
            return fetch("/search", q="a")  # required-not-sent
        """)]
    [InlineData("""
        def f():
            order = get("/orders/1")
            print(order["status"] == "open", order["id"] + 1, "#" + str(order["id"]), order["createdAt"][:10])
            print("#" + order["id"])  # type-conflict
            print(order["id"].upper())  # type-conflict
            print(order["total"] > 10)  # type-conflict
            print(order["status"]["name"])  # type-conflict
            print(get("/products/1")["tags"].split(","))  # type-conflict
        """)]
    [InlineData("""
        def f():
            product = requests.get(BASE + "/products/1").json()  # unhandled-error
            if requests.get("https://api.github.com/orders/1").json()["stars"]:
                return product["title"]
        """)]
    [InlineData("""
        from requests import post as send
        def f():
            send(BASE + "/orders", None, {"customerId": 1, "productId": 1}).raise_for_status()  # required-not-sent
            with ThreadPoolExecutor() as pool:
                for p in pool.map(lambda n: get(f"/products/{n}"), [1, 2]):
                    print(p["sku"])  # no-such-field
        """)]
    [InlineData("""
        class Api:
            def __init__(self, base_url: str, token: Optional[str] = None, session: Optional[requests.Session] = None):
                self._base = base_url[:-1] if base_url.endswith("/") else base_url
                self._session = session or requests.Session()
            def _url(self, path: str) -> str:
                return path if path.startswith("http") else self._base + path
            def _check(self, resp: requests.Response) -> Any:
                if resp.status_code == 204:
                    return None
                if resp.status_code // 100 != 2:
                    body = resp.json()
                    raise ApiError(body["code"], body.get("message"))
                return resp.json()
            def _request(self, method: str, path: str, *, params: Optional[dict] = None, json: Optional[dict] = None):
                clean = {k: v for k, v in (params or {}).items() if v is not None}
                return self._check(self._session.request(method=method, url=self._url(path), params=clean, json=json))
            def search(self, q: str) -> List[dict]:
                return self._request("GET", "/search", params={"q": q})["items"]  # required-not-sent
            def order(self, n: int) -> Dict[str, Any]:
                return self._request("GET", f"/orders/{n}")
        def report(api: Api):
            return api.order(1)["created_at"]  # no-such-field
        """)]
    [InlineData("""
        def checked(function):
            @functools.wraps(function)
            def wrapper(*args, **kwargs):
                response = function(*args, **kwargs)
                response.raise_for_status()
                return response.json()
            return wrapper
        @checked
        def product(n):
            return requests.get(f"{BASE}/products/{n}")
        def f():
            return product(1)["sku"]  # no-such-field
        """)]
    [InlineData("""
        def safely(function):
            def wrapper(*args, **kwargs):
                return function(*args, **kwargs)["items"]
            return wrapper
        class Api:
            @safely
            def products(self):
                return get("/products")
            def titles(self):
                return [p["title"] for p in self.products()]
        """)]
    [InlineData("""
        class Product:
            def __init__(self, raw):
                self._raw = raw
                self.title = raw["title"]
            @property
            def code(self):
                return self._raw["sku"]  # no-such-field
        def products():
            return [Product(p).code for p in get("/products")["items"]]
        """)]
    [InlineData("""
        def f():
            page = get("/products")
            items = page["items"]
            while items:
                item = items.pop(0)
                price = item.get("unitPrice") or item.get("price")  # no-such-optional-field
                city, tags = item["title"], set(item["tags"])
                print("%s: %.2f" % (city, item["title"]))
            for k, v in get("/customers/1")["address"].items():
                print(k.upper(), v)
            for key in get("/customers/1"):
                print(key.upper())
        """)]
    [InlineData("""
        def f(kind):
            url = BASE + "/products"
            if kind:
                url += f"?category={quote(kind)}&page_size=5"  # no-such-parameter
            r = requests.get(url, headers={"Accept": "application/json"}, timeout=3)
            assert r.status_code == 200, r.text
            requests.get(f"{BASE}/search", [("q", "a"), ("locale", "en")]).raise_for_status()
            requests.get(os.path.join(BASE, "orders", str(3), "items")).raise_for_status()  # no-such-path
        """)]
    [InlineData("""
        ENDPOINT = "%s/products/%%s" % BASE
        PRODUCT = f"{BASE}/products/{{}}/reviews"
        def f(n):
            a, b = requests.get(ENDPOINT % n), requests.get(PRODUCT.format(n))
            if a.ok and b.ok:
                return a.json()["sku"], b.json()[-1]["text"]  # no-such-field
        """)]
    [InlineData("""
        class Money(NamedTuple):
            amount: float
            currency: str
        class Order(BaseModel):
            id: int
            total: float  # type-conflict
            createdAt: datetime
            def label(self):
                return self.createdAt.strftime("%Y") + str(self.createdAt.replace(hour=0).year)
        def f() -> Order:
            print(Money(**get("/orders/1")["total"]).amount)
            return Order.model_validate_json(httpx.get(BASE + "/orders/1").raise_for_status().text)
        """)]
    [InlineData("""
        class Api:
            def __init__(self):
                self.http = httpx.Client(base_url=BASE, event_hooks={"response": [lambda r: r.raise_for_status()]})
            def review(self, text, **more):
                return self.http.post("/reviews", json=dict(text=text, **more)).json()["id"]  # required-not-sent
        def f():
            Api().review("a", productId=1)
        """)]
    [InlineData("""
        def f():
            body = {"customerId": 1, "productId": 1, "quantity": 1, "gift": True, "x": 1}
            del body["gift"]
            body.pop("x")
            requests.post(BASE + "/orders", json=body).raise_for_status()
            order = {}
            fill(order)
            requests.post(BASE + "/orders", json=order).raise_for_status()
        """)]
    [InlineData("""
        def f():
            product = get("/products/1")
            merged = {**product, "extra": 1}
            print(merged["extra"], merged["title"], dict(product, more=2)["more"])
            names = ("id", "title")
            print({name: product[name] for name in names}, pick(product, "sku"))
        def pick(data, name):
            return data[name]  # no-such-field
        """)]
    [InlineData("""
        def f():
            r = requests.get(BASE + "/products/1")
            data = r.json()
            if r.status_code != 200:
                sys.exit(data["message"])
            print(data["title"])
        def g():
            r = requests.get(BASE + "/products/1")
            if r.status_code == 404:
                sys.exit(1)
            elif not r.ok:
                sys.exit(2)
            print(r.json()["code"])  # no-such-field
        def h():
            product = get("/products/1")
            if product["description"] is None:
                sys.exit(1)
            print(product["description"].upper())
        """)]
    [InlineData("""
        @dataclass
        class Config:
            base_url: str = field(default_factory=lambda: os.environ["SHOP_URL"])
            timeout: float = 5.0
        @dataclass
        class Api:
            config: Config
            session: requests.Session = field(default_factory=requests.Session)
            def __post_init__(self):
                self.root = f"{self.config.base_url}/products"
            def code(self, n):
                r = self.session.get(f"{self.root}/{n}", timeout=self.config.timeout)
                r.raise_for_status()
                return r.json()["sku"]  # no-such-field
        """)]
    [InlineData("""
        T = TypeVar("T")
        class Order(BaseModel):
            id: int
            created_at: str  # no-such-field
        def fetch(path: str, model: Type[T]) -> T:
            return model.model_validate(get(path))
        def f():
            return fetch("/orders/1", Order)
        """)]
    [InlineData("""
        class Resource:
            path = ""
            def one(self, n):
                return get(f"{self.path}/{n}")
        class Products(Resource):
            path = "/products"
            def code(self, n):
                return self.one(n)["sku"]  # no-such-field
        """)]
    [InlineData("""
        def safe_get(url, **kwargs):
            try:
                r = requests.get(url, **kwargs)
                r.raise_for_status()
                return r.json(), None
            except requests.RequestException as e:
                return None, str(e)
        def f():
            data, error = safe_get(BASE + "/products/1")
            if error:
                return error
            return data["sku"]  # no-such-field
        """)]
    [InlineData("""
        def f():
            page, found = 1, []
            while True:
                data = get(f"/products?pageSize={page}")
                found += data["items"]
                if len(found) >= data["count"]:  # no-such-field
                    break
                page += 1
            return {p["title"]: p["price"] for p in found}  # no-such-field
        """)]
    [InlineData("""
        def f():
            product = requests.get(
                f"{BASE}/products"
                f"/{1}",
                timeout=3,
            )
            if 200 <= product.status_code < 300:
                return product.json()["code"]  # no-such-field
            return product.json()["code"]
        def g():
            r = requests.get(BASE + "/products/1")
            if r.status_code not in range(200, 300):
                return r.json()["code"]
        """)]
    [InlineData("""
        def f():
            c = get("/customers/1")
            address = c.get("address") or {}
            print(address["zip"])  # no-such-field
            name, email = itemgetter("fullName", "mail")(c)  # no-such-field
            if c.get("phone") is not None:
                print(c["phone"].strip())
            if "phone" not in c:
                return
            print(c["phone"])
        """)]
    [InlineData("""
        def f():
            orders = get("/orders")
            groups = defaultdict(list)
            for order in orders:
                groups[order["status"]].append(order)
            total = 0
            for order in orders[:5]:
                total += order["total"]  # type-conflict
            print(orders[0]["placed"], len(orders))  # no-such-field
            print(get("/products")[0])  # type-conflict
        """)]
    [InlineData("""
        class Api:
            def __init__(self, base=BASE):
                self.get = partial(requests.get, timeout=3)
                self.base = base
            @staticmethod
            def _json(r):
                r.raise_for_status()
                return r.json()
            @classmethod
            def make(cls):
                return cls(os.environ["URL"])
            @retry(stop=3)
            @lru_cache(maxsize=None)
            def product(self, n):
                return self._json(self.get(self.base + "/products/" + str(n)))
        if __name__ == "__main__":
            print(Api.make().product(1)["sku"])  # no-such-field
        """)]
    [InlineData("""
        class Product(TypedDict):
            title: str
            description: Optional[str]
        class Page(TypedDict):
            items: List[Product]
            count: int
        def page() -> Page:
            return get("/products")
        def f():
            for p in page()["items"]:
                print(p["description"].lower())  # unguarded-field
            return page()["count"]  # no-such-field
        """)]
    [InlineData("""
        def f(text: str, stars: str):
            payload = json.dumps({"productId": 1, "text": text, "rating": stars})  # type-conflict
            r = requests.request("POST", BASE + "/reviews", headers={"Content-Type": "application/json"}, data=payload)
            r.raise_for_status()
        def g(n: int):
            requests.delete(BASE + "/orders/" + str(n) + "/cancellation").raise_for_status()  # no-such-method
            requests.post(BASE + "/reviews").raise_for_status()  # required-not-sent
        """)]
    [InlineData("""
        def f():
            product = get("/products/1")
            match product:
                case {"title": title, "old": old}:
                    print(title, old)
            view = {"name": product["title"], "cost": product["unitPrice"]}
            print(view["name"], view["cost"] * 2, view.get("other"))
            product = {"local": 1}
            return product["local"]
        """)]
    [InlineData("""
        class Item:
            def __init__(self, id, label):
                self.id = id
                self.label = label
        def f():
            item = Item(**{k: v for k, v in get("/products/1").items() if k in ("id",)}, label="")
            customer = SimpleNamespace(**get("/customers/1"))
            return item.id, customer.email
        """)]
    [InlineData("""
        from shop.client import Shop
        class Report:
            def __init__(self, shop):
                self.shop = shop
            def codes(self):
                return [p["sku"] for p in self.shop.list_products()]  # no-such-field
        def names(shop):
            return [p["name"] for p in shop.list_products()]  # no-such-field
        === shop/__init__.py
        
        === shop/client.py
        import requests
        class Shop:
            def list_products(self):
                r = requests.get("https://shop.example.com/api/products")
                r.raise_for_status()
                return r.json()["items"]
        """)]
    [InlineData("""
        class Endpoints:
            PRODUCTS = "products"
            CART = "cart"
        class Api:
            def __init__(self, host, version="api"):
                self.base = "https://%s/%s/" % (host, version)
            def _get(self, endpoint, *parts, **params):
                url = urljoin(self.base, "/".join([endpoint] + [str(p) for p in parts]))
                r = requests.get(url, params=params)
                r.raise_for_status()
                return r.json()
            def product(self, n):
                return self._get(Endpoints.PRODUCTS, n)["sku"]  # no-such-field
            def products(self):
                return self._get(Endpoints.PRODUCTS, limit=5)["items"]  # no-such-parameter
        """)]
    [InlineData("""
        def f():
            r = requests.get(BASE + "/products/1")  # unhandled-error
            log.info("took %s", r.elapsed)
            return r.json()["title"]
        def g():
            requests.post(BASE + "/orders/1/cancellation")  # unhandled-error
        """)]
    [InlineData("""
        def f(extra):
            body = {"customerId": 1}
            for key in ("productId", "quantity"):
                body[key] = extra[key]
            requests.post(BASE + "/orders", json=body).raise_for_status()
        def g(q, locale):
            params = {"q": q}
            add_defaults(params)
            requests.get(BASE + "/search", params=params).raise_for_status()
        def add_defaults(params):
            params.setdefault("locale", "en")
        """)]
    [InlineData("""
        def f():
            p = get("/products/1")
            p["description"] = p["description"] or ""
            print(p["description"].upper())
            d = get("/products/2")["description"]
            if d is None:
                d = ""
            print(d.upper())
            for x in get("/products")["items"]:
                if not x["description"]:
                    continue
                print(x["description"].upper())
        """)]
    [InlineData("""
        def f():
            products = get("/products")["items"]
            for p in products:
                p["reviews"] = get(f"/products/{p['id']}/reviews")
            return [len(p["reviews"]) for p in products]
        def g():
            c = get("/customers/1")
            print("-" * len(c["fullName"]), "*" * get("/products/1/reviews")[0]["rating"], c["fullName"] + c["email"])
            print([0] * c["id"], c["fullName"] < "m", c["email"] in ("a", "b"), "@" in c["email"], f"{c['fullName']:<20}", max(c["id"], 1))
            for ch in c["fullName"]:
                print(ch.upper(), c["fullName"][0].upper())
        """)]
    [InlineData("""
        @dataclass
        class Product:
            id: str
            price: int
            title: str
            @classmethod
            def parse(cls, d):
                return cls(str(d["id"]), round(d["unitPrice"] * 100), d["title"])
        def f():
            p = Product.parse(get("/products/1"))
            return p.price, p.id
        """)]
    [InlineData("""
        class Order(BaseModel):
            id: float
            status: Status
            createdAt: datetime
            total: Money
            cached: ClassVar[dict] = {}
            _seen: bool = PrivateAttr(False)
            @property
            def open(self):
                return self.status == Status.OPEN
        class Money(BaseModel):
            amount: Decimal
            currency: Literal["EUR"]
        class Status(str, Enum):
            OPEN = "open"
        def f():
            o = Order(**get("/orders/1"))
            return o.open, o.status.value, o.total.amount * 2, o.createdAt.date(), o.model_dump()["id"], o.createdAt - timedelta(1), o.createdAt + timedelta(1)
        """)]
    [InlineData("""
        def f(pid):
            r = requests.get(BASE + "/products/1")
            r.raise_for_status()
            data = r.json()
            r = requests.get(BASE + "/orders/1")
            r.raise_for_status()
            print(data["title"])
            data = r.json()
            print(data["status"], r.headers["X-Other"], r.headers.get("ETag"), r.cookies["a"])
        """)]
    [InlineData("""
        def f(kind):
            data = get("/orders/1" if kind == "order" else "/products/1")
            return data["status"] if kind == "order" else data["title"]
        def g():
            for path, key in (("/orders/1", "status"), ("/products/1", "title")):
                print(get(path)[key])
        """)]
    [InlineData("""
        def camel(d):
            return {to_snake(k): v for k, v in d.items()}
        def f():
            print(camel(get("/products/1"))["unit_price"])
            r = requests.get(BASE + "/products/1")
            r.raise_for_status()
            print(r.json(object_hook=camel)["unit_price"], json.loads(r.text, object_hook=camel)["in_stock"])
        """)]
    [InlineData("""
        class Api:
            def __init__(self):
                self.s = requests.Session()
                self.locale = None
            def call(self, method, path, params=None, body=None):
                params = dict(params or {})
                if self.locale:
                    params["locale"] = self.locale
                r = self.s.request(method, BASE + path, params=params, json=body if body is not None else None)
                r.raise_for_status()
                return r.json()
            def search(self, q):
                return self.call("GET", "/search", {"q": q})
        """)]
    [InlineData("""
        def f():
            p = get("/products/1")
            p = p.copy()
            p["cost"] = p.pop("unitPrice")
            print(p["cost"])
            c = get("/customers/1")
            if all(k in c for k in ("phone", "email")):
                print(c["phone"])
            print(c["phone"] if c.get("phone") else "")
            assert "phone" in c
            print(c["phone"])
        """)]
    [InlineData("""
        @responses.activate
        def test_f(mocker):
            responses.get(BASE + "/nowhere", json={})
            fake = Mock()
            fake.json.return_value = {"x": 1}
            with requests_mock.Mocker() as m:
                m.get(BASE + "/nothing", json={})
            print(get("/orders/1")["id"])
        @app.get("/mine/{n}")
        def mine(n, redis_client, s3_client):
            return redis_client.get(f"/cache/{n}"), s3_client.delete("/orders/1/file")
        """)]
    [InlineData("""
        def f(order: dict, n: str):
            requests.post(BASE + "/orders", json=order).raise_for_status()
            requests.get(f"{BASE}/orders/{n}").raise_for_status()
            requests.get(BASE + "/products", params={"pageSize": "10", "category": None}).raise_for_status()
            requests.get(BASE + "/products", params={"pageSize": str(n)}).raise_for_status()
            requests.post(BASE + "/orders", json=dict(zip(KEYS, order))).raise_for_status()
            requests.post(BASE + "/orders", json={"customerId": int(n), "productId": len(n), "quantity": round(order["q"]) + 1}).raise_for_status()
        """)]
    public void Each_mistake_is_found_on_its_line_and_nothing_else(string client)
    {
        var text = $"{Prelude}\n{client}";
        var consumer = Followed.Source("main.py", text);

        var found = ConsumerCheck.Run(Shop, [consumer]).Problems.Where(problem => problem.Severity >= Severity.Warning)
            .Select(problem => $"{problem.Rule}: {problem.Place.File.Text.Split('\n')[problem.Place.Location.Line - 1].Trim()}");

        var marked = text.Split('\n').Where(line => line.Contains("  # ")).Select(line => $"{line.Split("  # ")[1]}: {line.Trim()}");
        Assert.Empty(consumer.SkippedFiles);
        Assert.Contains(consumer.Calls, call => !call.IsSpokenFor);
        Assert.Equal(marked.Order(), found.Distinct().Order());
    }
}
