const loading = new Map<string, Promise<unknown>>();
const arrived = new Map<string, unknown>();

Object.assign(globalThis, { cob2tsData: (name: string, json: string) => arrived.set(name, JSON.parse(json)) });

/** The content of one script of site-data/, which is loaded once. */
export function load<T>(name: string): Promise<T> {
  if (!loading.has(name)) loading.set(name, run(name));
  return loading.get(name) as Promise<T>;
}

function run(name: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = `site-data/${name}.js`;
    script.addEventListener("load", () => resolve(arrived.get(name)));
    script.addEventListener("error", () =>
      reject(new Error(`The file site-data/${name}.js is missing. Run cob2ts again.`)),
    );
    document.head.append(script);
  });
}
