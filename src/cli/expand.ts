export default function expand(): number {
  return 2;
}
