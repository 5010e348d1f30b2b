import axios, { type AxiosInstance } from "axios";

export interface Product {
  id: number;
  title: string;
  unit_price: number;
  in_stock: boolean;
}

export interface Order {
  id: number;
  status: "open" | "shipped" | "cancelled";
  created_at: string;
}

export class ShopClient {
  private readonly http: AxiosInstance;

  constructor(baseUrl: string) {
    this.http = axios.create({ baseURL: baseUrl, timeout: 5000 });
  }

  async listProducts(category: string, count: number): Promise<Product[]> {
    const response = await this.http.get<{ items: Product[] }>("/products", {
      params: { category, page_size: count }, // expect: no-such-parameter
    });
    return response.data.items;
  }

  async placeOrder(customerId: number, productId: number): Promise<Order> {
    const { data } = await this.http.post<Order>("/orders", { customerId, product_id: productId, quantity: 2 }); // expect: no-such-parameter
    return data;
  }
}
