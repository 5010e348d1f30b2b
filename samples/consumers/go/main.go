// A client of the shop, written for v1.yaml. Its marked lines are mistakes against v2.yaml.
package main

import (
	"fmt"
	"log"
	"net/http"
	"os"
)

func main() {
	shop := &Client{BaseURL: os.Getenv("SHOP_URL"), HTTP: http.DefaultClient}

	products, err := shop.Products("tea", 10)
	if err != nil {
		log.Fatal(err)
	}
	for _, product := range products {
		fmt.Println("product", product.ID, product.Title)
		fmt.Println("price", product.UnitPrice)  // expect: no-such-field
		fmt.Println("in stock", product.InStock) // expect: no-such-field
	}

	ratings, err := shop.Ratings(7)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("ratings", ratings)

	customer, err := shop.Customer(1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("customer", customer.Name) // expect: no-such-field
	fmt.Println("city", customer.Address.City)
	fmt.Println("zip code", customer.Address.ZipCode) // expect: no-such-field

	order, err := shop.PlaceOrder(1, 7)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("order", order.ID)
	fmt.Println("placed", order.CreatedAt) // expect: no-such-field
}
