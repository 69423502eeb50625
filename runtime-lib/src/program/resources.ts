import type { Resource } from "./program-class.js";
import type { Program } from "./program.js";

/** What a run unit has open, and which program opened it. */
export class Resources {
  readonly owners = new Map<Resource, Program | undefined>();

  closeOwnedBy(owner: Program): void {
    if (this.owners.size === 0) return;
    this.close([...this.owners.keys()].filter((resource) => this.owners.get(resource) === owner));
  }

  abandonAll(): void {
    for (const resource of this.owners.keys()) resource.abandon?.();
  }

  closeAll(): void {
    this.close([...this.owners.keys()]);
  }

  /** Closes the newest first. A failure is raised only after the others are closed too. */
  private close(resources: Resource[]): void {
    const failures: unknown[] = [];
    for (const resource of resources.reverse()) {
      if (!this.owners.delete(resource)) continue;
      try {
        resource.close();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }
}
