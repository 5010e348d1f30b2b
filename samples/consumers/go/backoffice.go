package main

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
)

// Nothing below can be mended by a rename, and main calls none of it.

type invoice struct {
	ID    int     `json:"id"`
	Total float64 `json:"total"` // expect: type-conflict
}

func fetch[T any](c *Client, path string) (T, error) {
	var result T
	err := c.send("GET", path, nil, &result)
	return result, err
}

func (c *Client) Revenue() (float64, error) {
	invoices, err := fetch[[]invoice](c, "/orders?status=shipped")
	sum := 0.0
	for _, each := range invoices {
		sum += each.Total
	}
	return sum, err
}

func (c *Client) Label(id int) (string, error) {
	product, err := fetch[map[string]any](c, fmt.Sprintf("/products/%d", id))
	if err != nil {
		return "", err
	}
	sku := product["sku"].(string)                 // expect: no-such-field
	description := product["description"].(string) // expect: unguarded-field
	return sku + " " + strings.ToUpper(description), nil
}

func (c *Client) Search(words string) error {
	return c.send("GET", "/search?q="+url.QueryEscape(words), nil, nil) // expect: required-not-sent
}

func (c *Client) Review(product int, text string) error {
	review := struct {
		ProductID int    `json:"productId"`
		Text      string `json:"text"`
	}{product, text}
	return c.send("POST", "/reviews", review, nil) // expect: required-not-sent
}

func (c *Client) Wishlist(user int) ([]Product, error) {
	return fetch[[]Product](c, fmt.Sprintf("/users/%d/wishlist", user)) // expect: no-such-path
}

func (c *Client) Cancel(order int) error {
	return c.send(http.MethodDelete, fmt.Sprintf("/orders/%d", order), nil, nil) // expect: no-such-method
}

// These only look like calls to the shop: http.Get(base + "/coupons").
const usage = `http.Get("https://shop.example.com/api/coupons")`

func Rates() (*http.Response, error) {
	return http.Get("https://rates.example.org/v1/latest")
}
