namespace Plumbline.Consumers.Tests;

public class ServerRoutesTests
{
    private const string Express = "const express = require('express'); const app = express(); const h = (req, res) => res.end();\n";
    private const string FastApi = "from fastapi import FastAPI, APIRouter\napp = FastAPI()\n";
    private const string Django = "from django.urls import path, re_path, include\nfrom . import views\n";

    [Theory]
    [InlineData("app.get('/u/:id(\\\\d+)', h).post(['/a', '/b'], h); app.get('env')", "GET /u/{id}, POST /a, POST /b")]
    [InlineData("app.route('/u').get(h).put(h); app.all('/x', h)", "* /x, GET /u, PUT /u")]
    [InlineData("app.get('/u/:id?', h); app.get('/v{/:id}', h); app.get('/f/*', h); app.get('*', h)", "GET /f/{*rest}, GET /u, GET /u/{id}, GET /v, GET /v/{id}")]
    [InlineData("app.get(/^\\/u\\/(\\d+)$/, h); app.get('/a/b+c', h)", "GET /u/{value}; GET /a/b...")]
    [InlineData("app.use(require('cors')(), express.json()); app.use('/api', h); app.all('/api/*', h); app.use('/api', require('./r'))\n=== r/index.js\nconst r = require('express').Router(); r.use('/u', require('./u')); module.exports = r\n=== r/u.js\nconst { Router } = require('express'); module.exports = Router().get('/', h).delete('/:id', h)", "DELETE /api/u/{id}, GET /api/u/")]
    [InlineData("function make(n) { const r = express.Router(); r.get(`/${n}/:id`, h); return r } app.use('/v1', make('u')); require('./r')(app)\n=== r.js\nmodule.exports = a => { for (const m of ['put', 'patch']) a[m]('/p', h) }", "GET /v1/u/{id}, PATCH /p, PUT /p")]
    [InlineData("class S { constructor() { this.r = express.Router(); this.init() } init() { this.r.get('/u', h) } } function add(x) { app.use(x.p, x.r) } [{ p: '/a', r: new S().r }].forEach(add)", "GET /a/u")]
    [InlineData("app.use('/x', require('./missing')); app.use(process.env.P, express.Router().get('/u', h))", "GET /u; * /x/..., GET /.../u")]
    [InlineData("app.get('/u', h); for (const f of files) require(f)(app)", "GET /u; * /...")]
    public void Express_is_read(string code, string routes) => Assert.Equal(routes, Routes("app.js", Express + code));

    [Theory]
    [InlineData("@app.get('/u/{id:int}')\ndef a(): ...\n@app.api_route('/f/{p:path}', methods=['PUT', 'post'])\ndef b(): ...\napp.add_api_route('/c', a)", "GET /c, GET /u/{id}, POST /f/{*p}, PUT /f/{*p}")]
    [InlineData("from .api import users\nfrom .conf import settings\napp.include_router(users.router, prefix=settings.API)\n=== s/conf.py\nclass S(BaseSettings):\n    API: str = '/v1'\nsettings = S()\n=== s/api/users.py\nimport fastapi\nrouter = fastapi.APIRouter(prefix='/u')\n@router.post('')\nasync def a(): ...", "POST /v1/u")]
    [InlineData("def make(p):\n    r = APIRouter(prefix=p)\n    @r.get('/x')\n    def a(): ...\n    return r\nsub = FastAPI()\nsub.include_router(make('/a'))\napp.mount('/sub', sub)", "GET /sub/a/x")]
    [InlineData("class C:\n    @app.delete('/c')\n    def a(self): ...\n=== s/more.py\nfrom .main import app\n@app.get('/m')\ndef m(): ...", "DELETE /c, GET /m")]
    [InlineData("import other\napp.include_router(other.router, prefix='/o')", "; * /o/...")]
    public void FastAPI_is_read(string code, string routes) => Assert.Equal(routes, Routes("s/main.py", FastApi + code));

    [Theory]
    [InlineData("urlpatterns = [path('a/<int:pk>/', views.a), re_path(r'^b/(?P<y>[0-9]{4})/?$', views.b)]\nurlpatterns += [path('f/<path:p>', views.c)]",
        "def a(r): ...\n@require_http_methods(['PUT'])\ndef b(r): ...\n@api_view()\ndef c(r): ...", "* /a/{pk}/, GET /f/{*p}, PUT /b/{y}/")]
    [InlineData("urlpatterns = [path('x/', include([path('a', views.A.as_view()), path('b', views.B.as_view()), path('c', views.B.as_view({'put': 'update'}))]))]",
        "class Base(View):\n    def get(self): ...\nclass A(Base):\n    def post(self): ...\nclass B(generics.RetrieveDestroyAPIView): ...", "DELETE /x/b, GET /x/a, GET /x/b, POST /x/a, PUT /x/c")]
    [InlineData("from rest_framework import routers\nr = routers.DefaultRouter()\nr.register(r'u', views.U)\nurlpatterns = [path('api/', include(r.urls))]",
        "class U(mixins.CreateModelMixin, viewsets.ReadOnlyModelViewSet):\n    @action(detail=True, methods=['post'], url_path='set-x')\n    def x(self): ...", "GET /api/u/, GET /api/u/{pk}/, POST /api/u/, POST /api/u/{pk}/set-x/")]
    [InlineData("urlpatterns = [path('admin/', admin.site.urls), path('v1/', include('site.views')), path('o/', include('oauth.urls'))]",
        "from django.urls import path\n@require_POST\ndef a(r): ...\nurlpatterns = [path('a', a)]", "POST /v1/a; * /o/...")]
    public void Django_is_read(string urls, string views, string routes) =>
        Assert.Equal(routes, Routes("site/urls.py", $"{Django}{urls}\n=== site/views.py\n{views}\n=== site/__init__.py\n\n=== site/settings.py\nROOT_URLCONF = 'site.urls'"));

    [Fact]
    public void Only_paths_and_methods_are_judged_and_never_under_what_is_unknown()
    {
        using var folder = new TempFolder();
        var server = folder.Write("server.js", Express + "app.get('/api/users/:id', h)\napp.all('/api/ping', h)\napp.use('/api/admin', require('./gone'))\napp.all('/api/*', h).use('*', h)");
        var client = folder.Write("client.py", """
            import requests
            requests.get("http://localhost/api/users/1?any=1").json()["anything"]
            requests.put("http://localhost/api/users/1")
            requests.get("http://localhost/api/orders")
            requests.get("http://localhost/api/admin/stats")
            """);

        var findings = ConsumerChecker.Check(Input.From(server), [client]).Findings.Where(finding => finding.Rule != "unhandled-error");

        Assert.Equal(["no-such-method client.py:3", "no-such-path client.py:4", "skipped-call client.py:5", "skipped-file server.js:4", "unused-operation server.js:3"],
            findings.Select(finding => $"{finding.Rule} {Path.GetFileName(finding.Location.File)}:{finding.Location.Line}").Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Patterns_without_their_site_may_be_mounted_anywhere()
    {
        using var folder = new TempFolder();
        var urls = folder.Write("app/urls.py", Django + "urlpatterns = [path('', views.home), path('users/<pk>/', views.user)]");
        folder.Write("app/tests/urls.py", Django + "urlpatterns = [path('', include('other.urls'))]");
        var client = folder.Write("client.py", "import requests\nrequests.get('http://localhost/users/1/')\nrequests.get('http://localhost/v1/users/1/')\nrequests.get('http://localhost/users/1/x')");

        var findings = ConsumerChecker.Check(Input.From(Path.GetDirectoryName(urls)), [client]).Findings;

        Assert.Equal([4], findings.Where(finding => finding.Severity == Severity.Error).Select(finding => finding.Location.Line));
    }

    [Fact]
    public void Any_pattern_gives_a_template_that_keeps_its_plain_start()
    {
        var random = new Random(1);
        foreach (var pattern in Enumerable.Range(0, 2000).Select(_ => "/ab" + new string(random.GetItems<char>("/a:*?(){}<>P.\\$[", random.Next(9)))))
        {
            Assert.All(RoutePatterns.FromExpress(pattern).Append(RoutePatterns.FromRegex(pattern)).Append(RoutePatterns.FromPython(pattern)),
                template => Assert.StartsWith("/ab", template, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Source_with_no_routes_is_refused()
    {
        using var folder = new TempFolder();
        var script = folder.Write("a.js", "// express\nlet a = 1");

        Assert.Contains("no routes", Assert.Throws<PlumblineException>(() => ConsumerChecker.Check(Input.From(script), [script])).Message, StringComparison.Ordinal);
    }

    /// <summary>The routes, and after a semicolon those that are noted as unknown.</summary>
    private static string Routes(string name, string text)
    {
        var table = new RouteTable();
        Assert.Empty(Followed.Source(name, text, ServerLibraries.All(table)).SkippedFiles);
        return $"{Listed(table.Routes)}; {Listed(table.Doubts.Where(doubt => doubt.Place.Exists))}".TrimEnd(';', ' ');

        static string Listed(IEnumerable<ServerRoute> routes) =>
            string.Join(", ", routes.Select(route => $"{route.Method ?? "*"} {route.Template.Replace("\0", "...", StringComparison.Ordinal)}").Distinct().Order(StringComparer.Ordinal));
    }
}
