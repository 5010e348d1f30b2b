import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Calls whose mistakes need a person. */
public class BackOffice {
    private final ShopClient shop = new ShopClient(HttpClient.newHttpClient(), System.getenv("SHOP_URL"));

    int wishes(long userId) throws Exception {
        return shop.get("/users/" + userId + "/wishlist").size(); // expect: no-such-path
    }

    void dropOrder(long id) throws Exception {
        shop.send(shop.request("/orders/" + id).DELETE()); // expect: no-such-method
    }

    int hits(String words) throws Exception {
        return shop.get("/search?q=" + URLEncoder.encode(words, StandardCharsets.UTF_8)).get("total").asInt(); // expect: required-not-sent
    }

    void review(long productId, String text) throws Exception {
        String review = """
            {"productId": %d, "text": "%s"}
            """.formatted(productId, text);
        shop.post("/reviews", review); // expect: required-not-sent
    }

    String stockCode(long id) throws Exception {
        return shop.get("/products/" + id).get("sku").asText(); // expect: no-such-field
    }

    double turnover() throws Exception {
        double sum = 0;
        for (JsonNode order : shop.get("/orders?status=shipped")) {
            sum += order.get("total").asDouble(); // expect: type-conflict
        }
        return sum;
    }

    String phone(long id) throws Exception {
        JsonNode customer = shop.get("/users/" + id); // expect: deprecated-call
        String guarded = customer.has("phone") ? customer.get("phone").asText() : "none";
        return guarded + customer.get("phone").asText(); // expect: unguarded-field
    }

    // None of this is a use of the shop: shop.get("/gone").get("nothing")
    double euroRate() throws Exception {
        Map<String, String> labels = Map.of("sku", "shop.get(\"/gone\")");
        System.out.println(labels.get("sku"));
        HttpRequest request = HttpRequest.newBuilder(URI.create("https://rates.example.org/latest?base=EUR")).build();
        String body = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
        return new ObjectMapper().readTree(body).get("rates").get("GBP").asDouble();
    }
}
