using System.Text.RegularExpressions;

namespace Plumbline.Consumers.Tests;

/// <summary>Small clients of the sample shop, held against its second version. A line's comment names the rules that it breaks.</summary>
public partial class JavaScriptClientTests
{
    private static readonly Lazy<HeldContract> Shop = new(() => ContractOpener.Open(Input.From(Repository.PathOf("samples/consumers/v2.yaml")), new ConsumerOptions().Reading, CancellationToken.None));

    [Theory]
    [InlineData("""
        const API = 'https://shop.example.com/api';
        function load(id) {
          return fetch(API + '/products/' + id)
            .then(r => { if (!r.ok) throw new Error(r.statusText); return r.json(); })
            .then(({ title, unit_price, discount = 0 }) => title + unit_price); // no-such-field no-such-optional-field
        }
        window.fetch(`${API}/orders`).then(r => r.json()).then(orders => { // unhandled-error
          orders.filter(o => o.status === 'open').forEach(o => console.log(o.created_at)); // no-such-field
          orders.reduce((sum, o) => sum + o.total * 2, 0); // type-conflict
          console.log(orders.length, orders[0].id, orders.items); // type-conflict
        });
        """)]
    [InlineData("""
        const base = (process.env.SHOP_URL || 'http://localhost:3000/api/').replace(/\/$/, '');
        export async function search(q: string, size?: number) {
          const url = new URL(`${base}/search`);
          url.searchParams.set('q', q);
          if (size) url.searchParams.append('limit', String(size)); // no-such-parameter
          const res = await fetch(url.toString()); // required-not-sent
          if (res.status !== 200) return [];
          const page = await res.json();
          return page.map((p: any) => p.title); // type-conflict
        }
        export async function list(category: string, n: number) {
          const query = new URLSearchParams({ category, page_size: `${n}` }); // no-such-parameter
          const res = await fetch(`${base}/products?${query}`);
          const body = JSON.parse(await res.text());
          if (!res.ok) throw new Error(body.message);
          for (const p of body.items) {
            if (p.description) console.log(p.description.trim());
            console.log(p.description?.length, p.description && p.description.trim(), (p.description ?? '').trim(), p.tags.join(), p['in_stock']); // no-such-field
          }
          return body.items.filter(p => p.description).map(p => p.description.trim());
        }
        """)]
    [InlineData("""
        export async function two(id) {
          try {
            const [a, b] = await Promise.all([fetch(`/api/products/${id}`), fetch(new Request(`/api/orders/${id}`, { method: 'PUT' }))]); // no-such-method
            const [product, customer] = await Promise.all([a.json(), fetch(`/api/customers/${id}`).then(r => r.json())]);
            const all = await Promise.all([1, 2].map(async n => (await fetch(`/api/orders/${n}`)).json()));
            all.forEach(order => order.placed); // no-such-field
            const merged = { ...customer, seen: true };
            console.log(merged.seen, merged.name); // no-such-field
            return product.sku + customer.phone.length; // no-such-field unguarded-field
          } catch (e) { return e.message; }
        }
        export const later = id => new Promise((resolve, reject) => fetch('/api/products/' + id).then(r => r.ok ? r.json() : Promise.reject(r)).then(resolve, reject));
        later(1).then(p => p.cost); // no-such-field
        """)]
    [InlineData("""
        class Api {
          #token; constructor({ baseUrl, fetch: given } = {}) { this.baseUrl = baseUrl; this.fetch = given; }
          async send(method, path, { query = {}, body } = {}) {
            const url = new URL(this.baseUrl + path);
            Object.entries(query).forEach(([k, v]) => url.searchParams.set(k, v));
            const init = { method, headers: new Headers({ Accept: 'application/json' }) };
            if (body !== undefined) init.body = JSON.stringify(body);
            const res = await this.fetch(url, init);
            if (res.status >= 400) throw new Error((await res.json()).message);
            return res.json();
          }
          products(page_size) { return this.send('GET', '/products', { query: { page_size } }); } // no-such-parameter
          search() { return this.send('GET', '/search'); } // required-not-sent
          order(customerId, productId) { return this.send('POST', '/orders', { body: { customerId, productId, quantity: '2' } }); } // type-conflict
          gone(id) { return this.send('DELETE', `/orders/${id}`); } // no-such-method
          async city(id) { return (await this.send('GET', `/customers/${encodeURIComponent(id)}`)).address.town; } // no-such-field
        }
        module.exports = { Api };
        """)]
    [InlineData("""
        const camel = o => Array.isArray(o) ? o.map(camel) : o && typeof o === 'object' ? Object.fromEntries(Object.entries(o).map(([k, v]) => [k.toUpperCase(), camel(v)])) : o;
        export async function get(id, cache, model) {
          const res = await fetch(`/api/products/${id}`);
          if (!res.ok) return cache.fetch('/api/nothing') ?? model.get('/api/nothing');
          const product = camel(await res.json());
          return product.TITLE.length;
        }
        export async function shadowed(id) {
          const fetch = key => ({ json: () => ({ nope: key }) });
          return fetch('/api/nothing').json().nope;
        }
        export async function marked(id) {
          const product = await fetch(`/api/products/${id}`).then(r => r.json()).catch(() => ({}));
          product.selected = true;
          return product.selected && product.title;
        }
        """)]
    [InlineData("""
        import { http } from './index';
        export const search = () => http.get('/search', { q: 'tea' }); // required-not-sent
        export async function orders() {
          const all = await http.get<{ id: number }[]>('/orders');
          for (let i = 0; i < all.length; i++) console.log((all[i] as any).created_at); // no-such-field
          return [...all].sort((a, b) => a.when - b.when); // no-such-field
        }
        export const signed = () => { const url = new URL('https://shop.example.com/api/search'); sign(url); return fetch(url); };
        export const any = path => fetch(`https://shop.example.com/api${path}`);
        === index.ts
        export * from './http';
        === http.ts
        const query = (params = {}) => Object.keys(params).filter(k => params[k]).map(k => `${k}=${encodeURIComponent(params[k])}`).join('&');
        async function handle<T>(res: Response): Promise<T> {
          const text = await res.text();
          const data = text ? JSON.parse(text) : null;
          if (!res.ok) throw new Error((data && data.message) || res.statusText);
          return data as T;
        }
        export const http = { get: async <T = any>(path: string, params?: any) => handle<T>(await fetch(`/api${path}?${query(params)}`)) };
        """)]
    public void Fetch(string source) => Hold("a.ts", source);

    [Theory]
    [InlineData("""
        const axios = require('axios');
        axios.defaults.baseURL = process.env.SHOP_URL;
        async function run(id) {
          try {
            const { data: product } = await axios.get(`/products/${id}`);
            console.log(product.unit_price); // no-such-field
          } catch (error) {
            if (error.response?.status === 404) console.log(error.response.data.message);
            console.log(error.message, error.response.data.reason); // no-such-field
          }
          await axios({ method: 'post', url: '/reviews', data: { productId: id, text: 'ok' } }).catch(() => {}); // required-not-sent
          await axios('/search', { params: { q: 'tea', locale: 'en' } }).then(r => r.data.count, () => 0); // no-such-field
          await axios.request({ url: `/orders/${id}`, method: 'DELETE' }); // no-such-method
          await axios.get('/categories'); // unhandled-error
          await axios.post('https://hooks.example.org/notify', { id });
        }
        """)]
    [InlineData("""
        import { api } from './api';
        export const title = async (id: number) => (await api.get(`/products/${id}`)).name; // no-such-field
        export const all = () => api.get('/products').then(page => page.items.map(p => p.title));
        === api.ts
        import axios from 'axios';
        export const api = axios.create({ baseURL: import.meta.env.VITE_API });
        api.interceptors.request.use(config => { config.headers.Authorization = token(); return config; });
        api.interceptors.response.use(response => response.data, error => Promise.reject(error));
        """)]
    [InlineData("""
        import axios from 'axios';
        import { camelizeKeys, decamelizeKeys } from 'humps';
        const api = axios.create({ baseURL: '/api' });
        export const load = id => api.get(`/products/${id}`).then(r => r.data.renamed.trim());
        export const save = () => api.post('/orders', { other_name: 1 });
        export const gone = () => api.get('/coupons'); // no-such-path
        api.interceptors.request.use(config => ({ ...config, data: decamelizeKeys(config.data) }));
        export function install() {
          api.interceptors.response.use(r => { r.data = camelizeKeys(r.data); return r; }, report);
        }
        """)]
    [InlineData("""
        import type { AxiosInstance } from 'axios';
        enum Paths { Orders = '/orders' }
        const ROUTES = { product: (id: number) => `/products/${id}` } as const;
        interface Order { id: number; total: number } // type-conflict
        interface Draft { customerId: number; productId: number }
        export class Orders {
          constructor(private readonly http: AxiosInstance) {}
          async one(id: number): Promise<Order> { return (await this.http.get<Order>(`${Paths.Orders}/${id}`)).data; }
          place(draft: Draft) { return this.http.post(Paths.Orders, draft); } // required-not-sent
          async sku(id: number) {
            const res = await this.http({ url: ROUTES.product(id), validateStatus: () => true });
            return res.status === 200 ? res.data.sku : res.data.message; // no-such-field
          }
        }
        """)]
    [InlineData("""
        import globalAxios from 'axios';
        const BASE = "https://shop.example.com/api".replace(/\/+$/, "");
        const creator = () => ({
          reviews: async (id, options = {}) => {
            const path = `/products/{id}/opinions`.replace(`{${"id"}}`, encodeURIComponent(String(id)));
            const url = new URL(path, 'https://example.com');
            url.search = new URLSearchParams(url.search).toString();
            return { url: url.pathname + url.search + url.hash, options: { method: 'GET', ...options } };
          },
        });
        export const reviews = async (id, axios = globalAxios) => { const args = await creator().reviews(id); return axios.request({ ...args.options, url: BASE + args.url }); }; // no-such-path
        """)]
    [InlineData("""
        var __importDefault = (this && this.__importDefault) || function (mod) { return mod && mod.__esModule ? mod : { "default": mod }; };
        const axios_1 = __importDefault(require("axios"));
        function sku(id) {
          return __awaiter(this, void 0, void 0, function* () {
            try { return (yield (0, axios_1.default)(`/api/products/${id}`)).data.sku; } catch (_a) { } // no-such-field
          });
        }
        """)]
    [InlineData("""
        const axios = require('axios').default;
        class Reviews {
          constructor(client) { this.client = client; }
          add(text) { return this.client.post('/reviews', { productId: 1, text }); } // required-not-sent
        }
        class Transport {
          constructor() { this.http = axios.create({ baseURL: 'https://shop.example.com/api' }); }
          post(path, body) { return this.http.post(path, body); }
        }
        exports.Shop = class { constructor() { this.reviews = new Reviews(new Transport()); } };
        const orders = http => ({ drop: id => http.delete(`/orders/${id}`) }); // no-such-method
        exports.orders = orders(axios.create({ baseURL: '/api' }));
        """)]
    public void Axios(string source) => Hold("a.ts", source);

    [Theory]
    [InlineData("""
        import ky from 'ky';
        import got from 'got';
        const api = ky.create({ prefixUrl: 'https://shop.example.com/api' });
        export async function run(id) {
          try {
            (await api.get(`products/${id}`).json()).sku; // no-such-field
            await api.post('reviews', { json: { productId: id, text: '' } }); // required-not-sent
            (await got('https://shop.example.com/api/products', { searchParams: { page_size: 1 }, responseType: 'json' })).body.total; // no-such-parameter
          } catch {}
        }
        """)]
    [InlineData("""
        import { HttpClient } from '@angular/common/http';
        import { map, catchError } from 'rxjs/operators';
        export class Shop {
          constructor(private http: HttpClient) {}
          items() { return this.http.get<any>(`${environment.api}/products`).pipe(map(page => page.items), catchError(fail)); }
          show() { this.items().subscribe({ next: items => items.forEach(p => p.in_stock) }); } // no-such-field
        }
        """)]
    public void Other_clients(string source) => Hold("a.ts", source);

    [Theory]
    [InlineData("""
        import React, { useState, useEffect } from 'react';
        function useApi(path) {
          const [data, setData] = useState(null);
          useEffect(() => {
            async function load() {
              const res = await fetch('/api' + path);
              if (res.ok) setData(await res.json());
            }
            load();
          }, [path]);
          return { data };
        }
        const Row = React.memo(({ product }) => <li>{product.unit_price}</li>); // no-such-field
        export function Page({ id }) {
          const { data: page } = useApi('/products');
          const { data: customer } = useApi(`/customers/${id}`);
          if (!page || !customer) return null;
          return <ul title={customer.name}> {/* no-such-field */}
            {page.items.map(p => <Row key={p.id} product={p} />)}
            {customer.phone && <a>{customer.phone.trim()}</a>}
          </ul>;
        }
        """)]
    [InlineData("""
        import { useState, useEffect, useCallback } from 'react';
        import axios from 'axios';
        export default function Orders() {
          const [orders, setOrders] = useState([]);
          const [id, setId] = useState('');
          const [form, setForm] = useState({ customerId: 0, product_id: 0, quantity: 1 }); // no-such-parameter
          const load = useCallback(async () => {
            try { const res = await axios.get('/api/orders'); setOrders(res.data); } catch (e) { setOrders([]); }
          }, []);
          useEffect(() => { load(); }, [load]);
          const save = e => axios.post('/api/orders', form).then(r => setOrders(all => [...all, r.data])).catch(alert);
          const toggle = () => setOrders(orders.map(o => ({ ...o, shown: !o.shown })));
          const shown = orders.map(o => o.shown);
          const open = () => axios.get(`/api/orders/${id}`).catch(alert);
          return <form onSubmit={save}>{orders.length > 0 && orders.map(o => <p onClick={open}>{o.created_at}</p>)}</form>; // no-such-field
        }
        """)]
    [InlineData("""
        import useSWR from 'swr';
        import { useQuery, useMutation } from '@tanstack/react-query';
        const fetcher = (...args) => fetch(...args).then(r => r.json());
        export function View({ id }) {
          const { data } = useSWR(id ? `/api/products/${id}` : null, fetcher);
          const orders = useQuery({ queryKey: ['o'], queryFn: () => fetcher('/api/orders') });
          const add = useMutation({ mutationFn: review => fetcher('/api/reviews', { method: 'POST', body: JSON.stringify(review) }) });
          return <p onClick={() => add.mutate({ productId: id, text: '', rating: 1 })}>
            {data.sku} {/* no-such-field */}
            {orders.data?.map(o => o.total.toFixed(2))} {/* type-conflict */}
          </p>;
        }
        """)]
    [InlineData("""
        import React from 'react';
        import { ref, onMounted, computed } from 'vue';
        export class Card extends React.Component {
          state = { product: null };
          componentDidMount() { fetch(`/api/products/${this.props.id}`).then(r => r.json()).then(product => this.setState({ product })).catch(alert); }
          render() { const { product } = this.state; return product ? <b>{product.sku}</b> : null; } // no-such-field
        }
        export function useCustomer(id) {
          const customer = ref(null);
          onMounted(async () => { try { customer.value = await (await fetch(`/api/customers/${id}`)).json(); } catch {} });
          return computed(() => customer.value.name); // no-such-field
        }
        """)]
    [InlineData("""
        import { useContext } from 'react';
        import { Session } from './session';
        export const Name = () => <b>{useContext(Session).customer.name}</b>; // no-such-field
        === session.jsx
        import { createContext, useState, useEffect } from 'react';
        export const Session = createContext(null);
        export function Provider({ children }) {
          const [customer, setCustomer] = useState();
          useEffect(() => { fetch('/api/customers/1').then(r => r.json()).then(setCustomer).catch(alert); }, []);
          return <Session.Provider value={{ customer }}>{children}</Session.Provider>;
        }
        """)]
    public void Components(string source) => Hold("a.jsx", source);

    [Theory]
    [InlineData("a.js", """
        const show = value => value === 'n/a' ? '' : value;
        export async function f() {
          const r = await fetch('/api/products/1');
          if (!r.ok) return;
          const p = await r.json();
          if (p.inStock === 'yes') show(p.inStock); // type-conflict
          switch (p.inStock) { case 'no': break; } // type-conflict
          if (p.title === true) return; // type-conflict
          if (p.inStock === true || p.inStock === 'true' || p.inStock === 'yes') return;
          return p.inStock !== '' && p.inStock == '1' && p.title === 'x';
        }
        """)]
    [InlineData("a.js", """
        const get = path => fetch('/api' + path).then(r => { if (!r.ok) throw r; return r.json(); });
        async function* all() { yield* (await get('/products')).items; }
        export async function f(ids) {
          for await (const { title, ...rest } of all()) console.log(title, rest.nope); // no-such-field
          const pages = await Promise.all(ids.map(() => get('/products')));
          const items = pages.flatMap(page => page.items);
          items.forEach(p => console.log(p.title, p.nope)); // no-such-field
          Object.values(Object.fromEntries(items.map(p => [p.id, p]))).forEach(p => console.log(p.nope)); // no-such-field
        }
        """)]
    [InlineData("a.js", """
        import axios from 'axios';
        const resource = name => ({ get: id => axios.get(`/api/${name}/${id}`).then(r => r.data) });
        const products = resource('products');
        export async function f() { try { return (await products.get(1)).title; } catch { return ''; } }
        """)]
    [InlineData("a.js", """
        import axios from 'axios';
        export async function f() {
          try {
            await Promise.all([axios.get(process.env.SHOP_URL + '/products'), axios.get(process.env.SHOP_URL + '/orders')]);
            console.log((await axios.get(process.env.X + '/products/1')).data.nope); // no-such-field
            const { title, nope } = (await axios.get(process.env.CATALOG + '/products/1')).data; // no-such-field
            const { id, carrier } = (await axios.get(process.env.FREIGHT_URL + '/products/1')).data;
          } catch {}
        }
        """)]
    [InlineData("a.jsx", """
        import { useReducer } from 'react';
        import { create } from 'zustand';
        import { useLoaderData } from 'react-router-dom';
        const get = () => fetch('/api/products/1').then(r => { if (!r.ok) throw r; return r.json(); });
        const useStore = create(set => ({ product: null, load: async () => set({ product: await get() }) }));
        export const A = () => <p>{useStore(s => s.product).nope}</p>; // no-such-field
        export const loader = () => get();
        export const B = () => <p>{useLoaderData().nope}</p>; // no-such-field
        export function C() {
          const [state, dispatch] = useReducer((s, a) => a.type === 'got' ? { ...s, product: a.product } : s, { product: null });
          return <p onClick={async () => dispatch({ type: 'got', product: await get() })}>{state.product.nope}</p>; // no-such-field
        }
        export const getServerSideProps = async () => ({ props: { product: await get() } });
        export default function Page({ product }) { return <p>{product.title}{product.nope}</p>; } // no-such-field
        """)]
    [InlineData("a.jsx", """
        import { useState } from 'react';
        import { useInfiniteQuery, useQuery, queryOptions } from '@tanstack/react-query';
        import { createAsyncThunk } from '@reduxjs/toolkit';
        const get = path => fetch('/api' + path).then(r => { if (!r.ok) throw r; return r.json(); });
        const Row = ({ p, onPick }) => <li onClick={() => { alert(p.nope); onPick(p); }} />; // no-such-field
        export function List() {
          const { data } = useInfiniteQuery({ queryFn: () => get('/products'), getNextPageParam: last => last.nope }); // no-such-field
          const [picked, pick] = useState(null);
          alert(picked.title + picked.nope); // no-such-field
          return data.pages.map(page => page.items.map(p => <Row p={p} onPick={pick} />));
        }
        export const One = () => useQuery(queryOptions({ queryFn: () => get('/products/1') })).data.nope; // no-such-field
        const load = createAsyncThunk('load', id => get(`/products/${id}`));
        export const reducers = builder => builder.addCase(load.fulfilled, (state, { payload }) => { state.x = payload.title + payload.nope; }); // no-such-field
        """)]
    [InlineData("a.vue", """
        <template><input v-model="form.é" title="<script>" /> fetch('/api/nothing')</template>
        <!--
        <script>fetch('/api/nothing')</script> -->
        <script setup lang="ts" generic="T extends Array<string>">
        import { reactive } from 'vue';
        const form = reactive({});
        fetch('/api/orders', { method: 'POST', body: JSON.stringify(form) }).catch(alert);
        fetch('/api/products/1').then(r => r.json()).then((p: any) => p.nope).catch(alert); // no-such-field
        </script>
        """)]
    [InlineData("a.svelte", """
        <script context="module">const API = '/api'</script>
        <script>
          let order = {};
          const send = () => fetch(API + '/orders', { method: 'POST', body: JSON.stringify(order) }).catch(alert);
          $: fetch(API + '/products/1/nope').catch(alert); // no-such-path
        </script>
        <input bind:value={order.note}>
        """)]
    public void Habits(string name, string source) => Hold(name, source);

    [Theory]
    [InlineData("<input onChange={e => setForm({ ...form, [e.target.name]: 1 })} />", true)]
    [InlineData("<input onChange={e => setForm(old => ({ ...old, title: e }))} />", true)]
    [InlineData("<input name='author' onChange={e => setForm({ ...form, [e.target.name]: 1 })} />", false)]
    [InlineData("<input onChange={e => setForm({ ...form, author: e })} />", false)]
    [InlineData("<input onChange={e => setForm({ ...form, ...e })} />", false)]
    [InlineData("<Picker set={setForm} />", false)]
    public void A_form_lacks_the_fields_that_no_handler_can_give_it(string input, bool isMissing)
    {
        var contract = Marked.Contract("paths: {/books: {post: {requestBody: {content: {application/json: {schema: {required: [author], properties: {title: {}, author: {}}}}}}}}}");
        var consumer = Followed.Source("a.jsx", $$"""
            import { useState } from 'react';
            import axios from 'axios';
            export function Form() {
              const [form, setForm] = useState({ title: '' });
              return <form onSubmit={() => axios.post('/books', form).catch(alert)}>{{input}}</form>;
            }
            """);

        Assert.Equal(isMissing, ConsumerCheck.Run(new HeldContract(contract), [consumer]).Problems.Any(problem => problem.Rule == ConsumerRules.RequiredNotSent));
    }

    [Fact]
    public void A_factory_of_many_operations_is_entered_for_each()
    {
        var numbers = Enumerable.Range(0, 60).ToList();
        var source = $$"""
            const make = () => ({ {{string.Concat(numbers.Select(n => $"op{n}: () => ({{ url: '/api/products/{n}' }}), "))}} });
            {{string.Concat(numbers.Select(n => $"export const get{n} = () => fetch(make().op{n}().url);"))}}
            """;

        Assert.Equal(numbers.Count, Followed.Source("a.js", source).Calls.Count(call => call.Url is [{ Text: not null }]));
    }

    private static void Hold(string name, string source)
    {
        var consumer = Followed.Source(name, source);
        var expected = source.Split("\n=== ")[0].Split('\n').SelectMany((line, index) => Rule().Matches(line).Select(rule => $"{name}:{index + 1} {rule}"));

        var found = ConsumerCheck.Run(Shop.Value, [consumer]).Problems.Where(problem => problem.Severity != Severity.Info)
            .Select(problem => $"{problem.Place.File}:{problem.Place.Location.Line} {problem.Rule}");

        Assert.Empty(consumer.SkippedFiles);
        Assert.True(found.ToHashSet().SetEquals(expected), $"Missed: {string.Join(", ", expected.Except(found))}. False: {string.Join(", ", found.Except(expected))}.");
    }

    [GeneratedRegex(@"no-such-[a-z-]+|required-not-sent|type-conflict|unguarded-field|unhandled-error")]
    private static partial Regex Rule();
}
