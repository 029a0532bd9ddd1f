"use strict";

const url = location.pathname.replace(/docs\/?$/i, "openapi.json");

function credentials() {
  const headers = {};
  for (const { schema, value } of Object.values(viewer.authSelectors.authorized()?.toJS() ?? {})) {
    if (schema.type === "apiKey") headers[schema.name] = value;
    else if (schema.scheme === "basic") headers.Authorization = `Basic ${btoa(`${value.username}:${value.password}`)}`;
    else headers.Authorization = `${schema.scheme} ${value}`;
  }
  return headers;
}

// The document differs by caller, so signing in or out fetches it again. Wrong credentials leave the last one in place.
const thenReload = original => async (...values) => {
  original(...values);
  const response = await fetch(url, { headers: credentials(), cache: "no-store" });
  if (response.ok) viewer.specActions.updateSpec(await response.text());
  else alert("These credentials are not valid.");
};

const viewer = SwaggerUIBundle({
  url,
  dom_id: "#viewer",
  validatorUrl: null,
  plugins: [() => ({ statePlugins: { auth: { wrapActions: { authorize: thenReload, logout: thenReload } } } })],
});
