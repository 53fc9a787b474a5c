fn main() {
    web_ui::page::start();
}
