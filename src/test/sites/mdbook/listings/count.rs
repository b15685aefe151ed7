fn main() {
    // ANCHOR: loop
    for n in 1..4 {}
    // ANCHOR_END: loop
}
