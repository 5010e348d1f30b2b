namespace Plumbline;

/// <summary>The look of the HTML report, in light and dark.</summary>
internal static class HtmlStyle
{
    public const string Sheet = """
        :root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --text: #1c2128; --faint: #5d6672; --line: #dde1e6;
          --error: #c42b2b; --warning: #946200; --info: #1f63b8; --tone: var(--faint); }
        @media (prefers-color-scheme: dark) {
          :root { --page: #12151a; --card: #1b2027; --text: #e3e7ec; --faint: #98a2ae; --line: #323943;
            --error: #ff8078; --warning: #e3b341; --info: #79b8ff; }
        }
        .error { --tone: var(--error); }
        .warning { --tone: var(--warning); }
        .info { --tone: var(--info); }
        body { max-width: 58rem; margin: 0 auto; padding: 2.5rem 1rem; background: var(--page); color: var(--text);
          font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
        code, pre { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
        h1 { margin: 0; font-size: 1.75rem; }
        h2 { margin: 2rem 0 .75rem; font-size: 1.2rem; }
        h3 { margin: .2rem 0; font-size: 1rem; }
        p { margin: .4rem 0; }
        .tally { color: var(--faint); font-size: 1.05rem; }
        nav { display: flex; gap: .75rem; margin: 1.25rem 0; }
        nav a, article, .caveat { padding: .7rem 1rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
        nav a { flex: 1; color: var(--faint); text-decoration: none; }
        nav b { display: block; color: var(--tone); font-size: 1.6rem; line-height: 1.2; }
        .caveat { border-color: var(--warning); }
        article { margin: .6rem 0; border-left: 4px solid var(--tone); }
        article.info h3 { font-weight: 400; }
        article b { color: var(--faint); font-weight: 600; }
        header, li { display: flex; justify-content: space-between; gap: 1rem; color: var(--faint); }
        .rule { color: var(--tone); font-weight: 700; }
        pre { margin: .6rem 0; padding: .5rem .75rem; border-radius: 6px; background: var(--page); overflow-x: auto; }
        pre i { margin-right: 1rem; color: var(--faint); font-style: normal; user-select: none; }
        mark { border-radius: 2px; background: var(--tone); color: var(--card); }
        ul { margin: .5rem 0 0; padding: .4rem 0 0; border-top: 1px solid var(--line); font-size: 13px; }
        li span code { color: var(--text); }
        .fingerprint { flex: none; user-select: all; }
        .fingerprint::before { content: "fingerprint "; font-family: system-ui, sans-serif; }
        summary { color: var(--faint); cursor: pointer; }
        """;

    public const string Tables = """
        .table { overflow-x: auto; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
        table { width: 100%; border-collapse: collapse; overflow-wrap: normal; }
        th, td { padding: .45rem 1rem; text-align: left; vertical-align: top; }
        th { color: var(--faint); font-weight: 600; }
        td { border-top: 1px solid var(--line); }

        """;
}
