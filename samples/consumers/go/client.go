package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
)

type Product struct {
	ID        int
	Title     string  `json:"title"`
	UnitPrice float64 `json:"unit_price"`
	InStock   bool    `json:"in_stock"`
}

type Customer struct {
	Name    string `json:"name"`
	Address struct {
		City    string `json:"city"`
		ZipCode string `json:"zip_code"`
	} `json:"address"`
}

type Order struct {
	ID        int    `json:"id"`
	CreatedAt string `json:"created_at"`
}

// Client talks to the shop.
type Client struct {
	BaseURL string
	HTTP    *http.Client
}

func (c *Client) send(method, path string, in, out any) error {
	var body io.Reader
	if in != nil {
		encoded, err := json.Marshal(in)
		if err != nil {
			return err
		}
		body = bytes.NewReader(encoded)
	}
	req, err := http.NewRequest(method, c.BaseURL+path, body)
	if err != nil {
		return err
	}
	req.Header.Set("Content-Type", "application/json")
	resp, err := c.HTTP.Do(req)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	if resp.StatusCode >= http.StatusBadRequest {
		return fmt.Errorf("%s %s: %s", method, path, resp.Status)
	}
	if out == nil {
		return nil
	}
	return json.NewDecoder(resp.Body).Decode(out)
}

func (c *Client) Products(category string, size int) ([]Product, error) {
	query := url.Values{}
	query.Set("category", category)
	query.Set("page_size", strconv.Itoa(size)) // expect: no-such-parameter
	var page struct {
		Items []Product `json:"items"`
	}
	err := c.send(http.MethodGet, "/products?"+query.Encode(), nil, &page)
	return page.Items, err
}

func (c *Client) Customer(id int) (*Customer, error) {
	customer := new(Customer)
	if err := c.send(http.MethodGet, fmt.Sprintf("/users/%d", id), nil, customer); err != nil { // expect: deprecated-call
		return nil, err
	}
	return customer, nil
}

func (c *Client) PlaceOrder(customer, product int) (order Order, err error) {
	err = c.send(http.MethodPost, "/orders", map[string]any{
		"customerId": customer,
		"product_id": product, // expect: no-such-parameter
		"quantity":   2,
	}, &order)
	return
}

func (c *Client) Ratings(product int) ([]int, error) {
	resp, err := http.Get(c.BaseURL + "/products/" + strconv.Itoa(product) + "/reviews") // expect: unhandled-error
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	var reviews []struct{ Rating int }
	if err := json.NewDecoder(resp.Body).Decode(&reviews); err != nil {
		return nil, err
	}
	var ratings []int
	for _, review := range reviews {
		ratings = append(ratings, review.Rating)
	}
	return ratings, nil
}
