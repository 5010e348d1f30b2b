// The form that tries an operation. What is typed for a server or a credential is shared between forms, and only in memory.
const typed = new Map();
let forms;

const row = (name, hint, control) => element("label", {}, element("span", {}, name, " ", element("small", {}, hint)), control);
const group = (legend, rows) => rows.length > 0 && element("fieldset", {}, element("legend", {}, legend), rows);
const input = attributes => element("input", { autocomplete: "off", autocapitalize: "off", spellcheck: "false", ...attributes });
const select = (labels, change) => element("select", { change }, labels.map(label => element("option", { value: label }, label)));

function share(control, key) {
  control.dataset.shared = key;
  control.value = typed.get(key) ?? control.value;
  control.addEventListener("input", () => {
    typed.set(key, control.value);
    for (const other of document.querySelectorAll("[data-shared]")) {
      if (other !== control && other.dataset.shared === key) other.value = control.value;
    }
  });
  return control;
}

function serverFields({ servers }) {
  const address = share(input({ value: servers[0], placeholder: "https://api.example.com" }), `server ${servers}`);
  const choice = servers.length > 1 && select(servers, () => {
    address.value = choice.value;
    address.dispatchEvent(new Event("input"));
  });
  if (choice) choice.value = address.value;
  return { rows: [choice && row("Listed servers", "", choice), row("Server", "", address)], read: () => address.value };
}

function credentialFields(credential) {
  const secret = (label, type) => share(input({ type }), `${label} ${credential.scheme}`);
  if (credential.basic) {
    const [user, password] = [secret("user", "text"), secret("password", "password")];
    const rows = [row(credential.scheme, "user name", user), row(credential.scheme, "password", password)];
    return { credential, rows, read: () => user.value || password.value ? `${user.value}:${password.value}` : "" };
  }
  const key = secret("key", "password");
  return { credential, rows: [row(credential.scheme, credential.prefix ? "token" : "key", key)], read: () => key.value.trim() };
}

function bodyFields(body) {
  const fileOr = (picker, text, type) => picker.files[0] ?? new Blob([text ?? ""], { type });
  if (body.parts) {
    const controls = body.parts.map(part => input(part.file ? { type: "file" } : { value: part.text }));
    const read = () => {
      const data = new FormData();
      body.parts.forEach(({ name, text, file, type }, position) => {
        const control = controls[position];
        if (file) data.append(name, fileOr(control, text, type), control.files[0]?.name ?? file);
        else if (control.value !== "") data.append(name, type ? new Blob([control.value], { type }) : control.value);
      });
      return data;
    };
    return { rows: body.parts.map((part, position) => row(part.name, part.file ? "file, or else example text" : "", controls[position])), read };
  }
  if (body.file) {
    const picker = input({ type: "file" });
    return { type: body.type, rows: [row("Body", `${body.type}: a file, or else example text`, picker)], read: () => fileOr(picker, body.text) };
  }

  // A text area drops carriage returns, which multipart and CSV need.
  const text = body.text ?? "";
  const area = element("textarea", { rows: Math.min(text.split("\n").length + 1, 16), spellcheck: "false" }, text);
  const read = () => text.includes("\r\n") ? area.value.replaceAll("\n", "\r\n") : area.value || undefined;
  return { type: body.type, rows: [row("Body", body.type, area)], read };
}

// A choice among some sets of fields, of which one is shown.
function alternatives(name, labels, make) {
  const box = element("div");
  const state = { rows: [] };
  const show = position => box.replaceChildren(...(state.chosen = make(position)).flatMap(fields => fields.rows));
  if (labels.length === 0) return { ...state, chosen: [] };
  show(0);
  state.rows = [labels.length > 1 && row(name, "", select(labels, event => show(event.target.selectedIndex))), box];
  return state;
}

function parameterField(parameter) {
  const { name, required, example = "", choices } = parameter;
  const control = choices ? select(required ? choices : ["", ...choices]) : input({ placeholder: example });
  control.value = required ? example : "";
  const hint = [parameter.in, required && "required", parameter.json && "as JSON"].filter(Boolean).join(", ");
  return { parameter, control, row: row(name, hint, control) };
}

function makeForm(id) {
  const operation = (forms ??= JSON.parse(byId("forms").textContent))[id];
  const isCookie = part => part.in === "cookie";
  const takesBody = !["GET", "HEAD"].includes(operation.method);
  const server = serverFields(operation);
  const parameters = operation.parameters.filter(parameter => !isCookie(parameter)).map(parameterField);
  const security = alternatives("Method", operation.security.map(way => way.map(part => part.scheme).join(" and ") || "None"),
    position => operation.security[position].filter(part => !isCookie(part)).map(credentialFields));
  const bodies = alternatives("Example", takesBody ? operation.bodies.map(body => [body.type, body.name].filter(Boolean).join(" · ")) : [],
    position => [bodyFields(operation.bodies[position])]);
  const cookies = [...operation.parameters, ...operation.security.flat()].some(isCookie) && input({ type: "checkbox" });
  const output = element("div", { class: "output" });
  const sendButton = element("button", { class: "primary" }, "Send");
  const stopButton = button("Stop", () => sending.abort(), { hidden: true });
  let sending;

  async function submit(event) {
    event.preventDefault();
    if (!stopButton.hidden) return;
    sending = new AbortController();
    stopButton.hidden = false;
    try {
      const request = writeRequest(operation, server.read(),
        parameters.map(({ parameter, control }) => [parameter, control.value]), security.chosen.map(({ credential, read }) => [credential, read()]));
      const [fields] = bodies.chosen;
      const body = fields?.read();
      if (body !== undefined && fields.type) request.headers.set("Content-Type", fields.type);
      await send({ ...request, method: operation.method, body, credentials: cookies?.checked ? "include" : "omit", signal: sending.signal }, output);
    } catch (refusal) {
      output.replaceChildren(element("div", { role: "alert" }, notice(refusal.message)));
    }
    stopButton.hidden = true;
  }

  return element("form", { class: "try", "aria-label": "Try this request", autocomplete: "off", submit },
    server.rows, group("Credentials", security.rows), group("Parameters", parameters.map(field => field.row)), bodies.rows,
    cookies && element("label", { class: "check" }, cookies, "Send this browser's cookies for the server. A page cannot set them."),
    !takesBody && operation.bodies.length > 0 && notice(`A browser cannot send a body with ${operation.method}.`),
    element("p", { class: "actions" }, sendButton, stopButton), output);
}
