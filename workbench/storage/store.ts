/** One document in IndexedDB. Its revision stops a tab from saving over another tab's work. */

const DATABASE = "amerbound-workbench";
const TABLE = "workbook";

function resultOf<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function completionOf(transaction: IDBTransaction): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error ?? new Error("The browser refused to save."));
  });
}

async function openTable(mode: IDBTransactionMode): Promise<IDBObjectStore> {
  const request = indexedDB.open(DATABASE);
  request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
  const database = await resultOf(request);
  try {
    return database.transaction(TABLE, mode).objectStore(TABLE);
  } finally {
    // The connection lasts until the transaction ends.
    database.close();
  }
}

export class DocumentStore {
  private revision: unknown;

  /** Undefined if nothing is saved. */
  async load(): Promise<unknown> {
    const table = await openTable("readonly");
    this.revision = await resultOf(table.get("revision"));
    return resultOf(table.get("document"));
  }

  async save(text: string): Promise<void> {
    const table = await openTable("readwrite");
    if ((await resultOf(table.get("revision"))) !== this.revision) {
      throw new Error("Another tab has changed the workbook. Reload to see its version.");
    }
    const revision = crypto.randomUUID();
    table.put(text, "document");
    table.put(revision, "revision");
    await completionOf(table.transaction);
    this.revision = revision;
  }

  async erase(): Promise<void> {
    await resultOf(indexedDB.deleteDatabase(DATABASE));
  }
}
