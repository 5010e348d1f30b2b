namespace Plumbline.Rules;

/// <summary>What conditions can call, beside the language's own objects.</summary>
internal static class ConditionLibrary
{
    /// <summary>
    /// Gives the function that makes a decimal, and the one that forgets them. A result is a plain number whenever a double
    /// prints as it, and otherwise one object for each value, so that <c>===</c> is exact for both.
    /// </summary>
    public const string Script = $$"""
        (() => {
          const refuse = text => { throw new TypeError('{{ErrorMark}}' + text); };
          const known = new Map(), ten = power => 10n ** BigInt(power);

          class Decimal {
            constructor(text) { this.text = text; Object.freeze(this); }
            valueOf() { return Number(this.text); }
            toString() { return this.text; }
            toJSON() { return this.text; }
          }
          const split = given => {
            if (Number.isSafeInteger(given)) return [BigInt(given), 0];
            const isScalar = typeof given !== 'object' || given instanceof Decimal;
            const found = isScalar && /^([+-]?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(String(given));
            if (!found) refuse('a decimal needs a number, or a string of digits');
            const fraction = found[2] ?? '', exponent = Number(found[3] ?? 0) - fraction.length;
            if (Math.abs(exponent) > 1000 || found[0].length > 1000) refuse('a decimal has at most 1000 digits');
            return [BigInt(found[1] + fraction), exponent];
          };
          const align = (left, right) => {
            const [a, x] = split(left), [b, y] = split(right), least = Math.min(x, y);
            return [a * ten(x - least), b * ten(y - least), least];
          };
          const compare = (left, right) => { const [a, b] = align(left, right); return a < b ? -1 : a > b ? 1 : 0; };
          const join = (digits, exponent) => {
            const all = String(digits < 0n ? -digits : digits).padStart(1 - exponent, '0') + '0'.repeat(Math.max(exponent, 0));
            const point = all.length + Math.min(exponent, 0), fraction = all.slice(point).replace(/0+$/, '');
            const text = (digits < 0n ? '-' : '') + all.slice(0, point) + (fraction && '.' + fraction), near = Number(text);
            if (all.length <= 15 || (Number.isFinite(near) && compare(near, text) === 0)) return near;
            if (!known.has(text)) known.set(text, new Decimal(text));
            return known.get(text);
          };
          const divide = (left, right, places) => {
            if (!Number.isInteger(places) || places < 0 || places > 1000) refuse('places must be a whole number from 0 to 1000');
            const [a, b] = align(left, right);
            if (b === 0n) refuse('division by zero');
            const twice = 2n * a * ten(places) / b;
            return join((twice + (twice < 0n ? -1n : 1n)) / 2n, -places);
          };
          const decimal = given => join(...split(given));

          // Most amounts are a few digits, which doubles add and multiply exactly once they are scaled to whole numbers.
          const scaled = (given, by) => typeof given === 'number' && Math.round(given * by) / by === given ? Math.round(given * by) : NaN;
          const add = (left, right) => {
            const a = scaled(left, 1e6), b = scaled(right, 1e6);
            if (Math.abs(a) + Math.abs(b) < 1e15) return (a + b) / 1e6 + 0;
            const [c, d, exponent] = align(left, right);
            return join(c + d, exponent);
          };
          const multiply = (left, right) => {
            const product = scaled(left, 1e4) * scaled(right, 1e4);
            if (Math.abs(product) < 1e15) return product / 1e8 + 0;
            const [a, x] = split(left), [b, y] = split(right);
            return join(a * b, x + y);
          };
          const methods = {
            plus(other) { return add(this, other); },
            minus(other) { const [a, b, exponent] = align(this, other); return join(a - b, exponent); },
            times(other) { return multiply(this, other); },
            div(other, places = 20) { return divide(this, other, places); },
            round(places = 0) { return divide(this, 1, places); },
            abs() { const [a, x] = split(this); return join(a < 0n ? -a : a, x); },
            eq(other) { return compare(this, other) === 0; },
            lt(other) { return compare(this, other) < 0; },
            lte(other) { return compare(this, other) <= 0; },
            gt(other) { return compare(this, other) > 0; },
            gte(other) { return compare(this, other) >= 0; },
          };
          for (const name of Object.keys(methods)) {
            for (const { prototype } of [Number, String, Decimal]) Object.defineProperty(prototype, name, { value: methods[name] });
          }

          const instant = given => {
            if (typeof given === 'number' || given instanceof Date) return Number(given);
            const found = typeof given === 'string' && /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(given.toUpperCase());
            if (!found || new Date(found[1]).getUTCDate() !== Number(found[2])) return NaN;

            // A leap second counts as the second before it.
            const time = (found[3] ?? '00:00').slice(0, 12).replace(/^(\d\d:\d\d):60/, '$1:59');
            return time.startsWith('24') ? NaN : Date.parse(`${found[1]}T${time}${found[4] ?? 'Z'}`);
          };
          const date = given => { const time = instant(given); return Number.isNaN(time) ? refuse('a date must be in the form of RFC 3339') : time; };
          const day = 86400000;
          const wholeYears = (from, to) => {
            const start = new Date(date(from)), end = new Date(date(to)), years = end.getUTCFullYear() - start.getUTCFullYear();
            return start.setUTCFullYear(end.getUTCFullYear()) > end ? years - 1 : years;
          };

          globalThis.{{ConditionSyntax.HelpName}} = {
            decimal,
            sum: (list, pick = item => item) => (Array.isArray(list) ? list : refuse('sum needs a list'))
              .reduce((total, item) => add(total, typeof pick === 'string' ? item[pick] : pick(item)), 0),

            // As a callback it is also handed an index and the list, and the index is no count of places.
            round: (given, places, list) => decimal(given).round(list ? 0 : places),
            near: (left, right, tolerance = 1e-9) => decimal(left).minus(right).abs().lte(tolerance),
            date,
            isDate: given => typeof given === 'string' && !Number.isNaN(instant(given)),
            now: () => Date.now(),
            today: () => Math.floor(Date.now() / day) * day,
            addDays: (from, days) => date(from) + days * day,
            daysBetween: (from, to) => (date(to) - date(from)) / day,
            yearsBetween: (from, to) => date(from) > date(to) ? 0 - wholeYears(to, from) : wholeYears(from, to),
          };

          // An engine serves many payloads, so nothing that outlives a call may change.
          for (const name of Object.getOwnPropertyNames(RegExp)) if (Object.getOwnPropertyDescriptor(RegExp, name).get) delete RegExp[name];
          const seen = new Set(), waiting = [{{ConditionSyntax.HelpName}}, Decimal, [].values(), ''[Symbol.iterator](), new Map().keys(), new Set().keys(), {{Roots}}];
          for (const owner of waiting) {
            if (seen.has(owner)) continue;
            seen.add(Object.freeze(owner));
            for (const next of [Object.getPrototypeOf(owner), ...Reflect.ownKeys(owner).map(key => Object.getOwnPropertyDescriptor(owner, key).value)]) {
              if (Object(next) === next) waiting.push(next);
            }
          }
          return [decimal, () => known.clear()];
        })()
        """;

    /// <summary>Starts the errors of the helpers, which never quote a payload.</summary>
    public const string ErrorMark = "plumb: ";

    private const string Roots = "Array, BigInt, Boolean, Date, Error, JSON, Map, Math, Number, Object, RangeError, RegExp, Set, String, TypeError, " +
        "decodeURI, decodeURIComponent, encodeURI, encodeURIComponent, isFinite, isNaN, parseFloat, parseInt";

    /// <summary>The only globals in reach. Any other name is a member of the payload.</summary>
    public static HashSet<string> BuiltIns { get; } = [.. Roots.Split(", "), "NaN", "Infinity"];

    public static HashSet<string> Functions { get; } =
        ["decimal", "sum", "round", "near", "date", "isDate", "now", "today", "addDays", "daysBetween", "yearsBetween"];

    /// <summary>The functions and methods that compute with decimals.</summary>
    public static HashSet<string> Exact { get; } = ["decimal", "sum", "round", "near", "plus", "minus", "times", "div", "abs", "eq", "lt", "lte", "gt", "gte"];
}
