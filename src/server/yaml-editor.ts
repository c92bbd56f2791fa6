import { type Document, isMap, isNode, isScalar, isSeq, type Pair, parseDocument, Scalar, visit, YAMLMap } from 'yaml';

const nameOf = ({ key }: Pair): string => (isScalar(key) ? String(key.value) : '');
const isMerge = ({ key }: Pair): boolean => isScalar(key) && key.source === '<<';
const pairIn = (node: unknown, name: string): Pair | undefined =>
  isMap(node) ? node.items.find((pair) => nameOf(pair) === name) : undefined;

/** Changes some keys of a YAML text. All the others keep their values and their comments. */
export class YamlEditor {
  private readonly document: Document;

  constructor(text: string) {
    this.document = parseDocument(text.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' '), { merge: true });
    this.writeAliasesOut();
    if (!isMap(this.document.contents)) this.document.contents = new YAMLMap();
    (this.document.contents as YAMLMap).flow = false;
  }

  get data(): unknown {
    return this.document.toJS();
  }

  /** Adds the key, and those above it, if the text lacks them. */
  set(path: readonly string[], value: unknown): void {
    const pair = this.makePair(path);
    const [old, node] = [pair.value, this.document.createNode(value, { aliasDuplicateObjects: false })];
    if (isSeq(node) && isSeq(old)) {
      // An entry that stays keeps its comment.
      const same = (item: unknown): unknown => old.items.find((each) => String(each) === String(item));
      old.items = node.items.map((item) => same(item) ?? item);
      return;
    }
    if (isMap(node) || isSeq(node)) node.flow = !String(node).includes(' ');
    pair.value = Object.assign(node, { comment: commentsIn(old).join(';') || undefined });
  }

  moveToTop(name: string): void {
    const { items } = this.document.contents as YAMLMap;
    items.sort((a, b) => Number(nameOf(b) === name) - Number(nameOf(a) === name));
  }

  /** Gives the comments that went with the key. */
  delete(path: readonly string[]): string[] {
    const parent = path.length > 1 ? this.pairAt(path.slice(0, -1))?.value : this.document.contents;
    const pair = this.pairAt(path);
    if (pair === undefined || !isMap(parent)) return [];
    parent.items.splice(parent.items.indexOf(pair), 1);
    const comments = [...commentsIn(pair.key), ...commentsIn(pair.value)];
    return parent.items.length === 0 && path.length > 1 ? [...this.delete(path.slice(0, -1)), ...comments] : comments;
  }

  /** Beside the key, or at the end if the file does not have it. */
  addComment(path: readonly string[], text: string): void {
    const node = this.pairAt(path)?.value;
    const line = ` ${text.replace(/[\p{C}\s]+/gu, ' ')}`;
    const join = (old: string | null | undefined, mark: string): string => (old ? old + mark + line : line);
    if (!isNode(node)) this.document.comment = join(this.document.comment, '\n');
    else if ((isMap(node) || isSeq(node)) && !node.flow) node.commentBefore = join(node.commentBefore, '\n');
    else node.comment = join(node.comment, ';');
  }

  toString(): string {
    // Where text is wanted, 007 and 2.10 are read as they are written, so they must be written as they were read.
    this.document.schema.tags = this.document.schema.tags.map((tag) => {
      if (tag.collection !== undefined || !/:(int|float)$/.test(tag.tag)) return tag;
      return { ...tag, stringify: (node, ...rest) => node.source ?? (tag.stringify?.(node, ...rest) as string) };
    });
    return this.document.toString({ lineWidth: 0 });
  }

  private pairAt(path: readonly string[]): Pair | undefined {
    const parent = path.length > 1 ? this.pairAt(path.slice(0, -1))?.value : this.document.contents;
    return pairIn(parent, path.at(-1) as string);
  }

  private makePair(path: readonly string[]): Pair {
    let parent = this.document.contents as YAMLMap;
    if (path.length > 1) {
      const above = this.makePair(path.slice(0, -1));
      if (!isMap(above.value))
        above.value = Object.assign(new YAMLMap(), { flow: path.length > 2, comment: commentsIn(above.value)[0] });
      parent = above.value as YAMLMap;
    }
    const name = path.at(-1) as string;
    if (pairIn(parent, name) === undefined) parent.items.push(this.document.createPair(new Scalar(name), null));
    return pairIn(parent, name) as Pair;
  }

  /** A change to one key must not reach the others that share its value. */
  private writeAliasesOut(): void {
    const { document } = this;
    visit(document, {
      Alias(_, alias) {
        const copy = alias.resolve(document)?.clone() as Scalar | YAMLMap;
        visit(copy, { Value: (_key, node) => void Object.assign(node, { anchor: undefined }) });
        return Object.assign(copy, { comment: alias.comment, commentBefore: alias.commentBefore });
      },
    });
    visit(document, {
      Map(_, map) {
        for (let merge = map.items.find(isMerge); merge !== undefined; merge = map.items.find(isMerge)) {
          map.items.splice(map.items.indexOf(merge), 1);
          const sources = isSeq(merge.value) ? merge.value.items : [merge.value];
          for (const pair of sources.flatMap((source) => (isMap(source) ? source.items : [])))
            if (pairIn(map, nameOf(pair)) === undefined) map.items.push(pair);
        }
      },
    });
  }
}

function commentsIn(node: unknown): string[] {
  const comments: (string | null | undefined)[] = [];
  if (isNode(node)) visit(node, { Node: (_, each) => void comments.push(each.commentBefore, each.comment) });
  return comments.flatMap((comment) => comment?.replaceAll('\n', ';') || []);
}
