import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;

/** A client of the shop, written for v1.yaml. */
public class ShopClient {
    private final HttpClient http;
    private final String baseUrl;
    private final ObjectMapper mapper = new ObjectMapper();

    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Product(long id, String title, @JsonProperty("unit_price") double price) {
    }

    @JsonIgnoreProperties(ignoreUnknown = true)
    public record ProductPage(List<Product> items) {
    }

    public ShopClient(HttpClient http, String baseUrl) {
        this.http = http;
        this.baseUrl = baseUrl;
    }

    public List<Product> products(int size) throws IOException, InterruptedException {
        String body = send(request("/products?page_size=" + size).GET()); // expect: no-such-parameter
        return mapper.readValue(body, ProductPage.class).items();
    }

    public boolean isInStock(long id) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(baseUrl + "/products/" + id)).build(); // expect: unhandled-error
        HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
        return mapper.readTree(response.body()).get("in_stock").asBoolean(); // expect: no-such-field
    }

    public String addressLabel(long userId) throws IOException, InterruptedException {
        JsonNode user = get(String.format("/users/%d", userId)); // expect: deprecated-call
        String name = user.get("name").asText(); // expect: no-such-field
        JsonNode address = user.get("address");
        return name + ", " + address.get("city").asText() + " " + address.get("zip_code").asText(); // expect: no-such-field
    }

    public String order(long customerId, long productId) throws IOException, InterruptedException {
        Map<String, Object> order = Map.of("customerId", customerId, "product_id", productId, "quantity", 2); // expect: no-such-parameter
        JsonNode placed = post("/orders", mapper.writeValueAsString(order));
        return placed.get("id").asLong() + " at " + placed.get("created_at").asText(); // expect: no-such-field
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return mapper.readTree(send(request(path)));
    }

    JsonNode post(String path, String json) throws IOException, InterruptedException {
        return mapper.readTree(send(request(path).header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(json))));
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder().uri(URI.create(baseUrl + path)).header("Accept", "application/json");
    }

    String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() / 100 != 2) {
            throw new IOException("The shop answered " + response.statusCode());
        }
        return response.body();
    }
}
