export default function lint(): number {
  return 2;
}
