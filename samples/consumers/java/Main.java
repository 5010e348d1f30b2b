import java.net.http.HttpClient;

public class Main {
    public static void main(String[] args) throws Exception {
        ShopClient shop = new ShopClient(HttpClient.newHttpClient(), System.getenv("SHOP_URL"));
        for (ShopClient.Product product : shop.products(5)) {
            System.out.println(product.title() + " costs " + product.price()); // expect: no-such-field
        }
        System.out.println("In stock: " + shop.isInStock(7));
        System.out.println(shop.addressLabel(1));
        System.out.println("Order " + shop.order(1, 7));
    }
}
