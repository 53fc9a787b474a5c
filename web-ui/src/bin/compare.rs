fn main() {
    web_ui::page::compare::start();
}
