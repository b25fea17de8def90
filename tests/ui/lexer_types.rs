struct Colour;

parsewright::lexer! {
    enum Token {
        Colour(Colour) = regex("#[0-9a-f]+"),
        Length(u8) = regex("[a-z]+") => |text| text.len(),
        Place(u8) = "@" => |_, lexer| lexer.span(),
    }
}

fn main() {}
