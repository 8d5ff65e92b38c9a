//! Sentences whose word frequencies follow Zipf's law.

use std::sync::LazyLock;

use super::{Rng, capitalized, coinage, joined, one_in, pick};

const ENGLISH_WORDS: &str = "the of and to a in that it was he for is with as his on be at by had \
    not she this but from they you her or have which were all there one we an when so would their \
    been what said if will no more out up into them about could some time than then now only other \
    over very little after before people upon made any great should know these first much down \
    like our see good through where long most such way came well never day must even work back \
    house again thought many those old life still because between while water place found under \
    might every without another nothing morning country something government question himself \
    looked together however children important against several river window letter evening \
    answered business different following perhaps family village information remember station \
    understand beautiful company necessary suddenly kitchen experience journey quickly market \
    particularly development yesterday knowledge organization exactly harbour attention weather \
    possibility conversation circumstances neighbourhood responsibility extraordinary frozen";
const ENGLISH_NAMES: &str = "Margaret Okafor|Daniel Whitfield|Priya Raman|Tom Becker|Lisbon|\
    New Zealand|Captain Reyes|Aunt Judith|Queen Street|Edinburgh|Victor Lindqvist|Mrs Abbott";

const RUSSIAN_WORDS: &str = "и в не на я что он с как это по но они к у ты из мы за так же от \
    она все был для уже или если только когда еще было вот бы его до себя время человек может \
    сказал теперь очень после потом чтобы один жизнь день здесь дело говорил перед всегда дом \
    работа первый новый город место вопрос сегодня несколько хорошо сторона страна конечно вместе \
    большой дорога вечером письмо ответил почему никогда деревня окно правда история маленький \
    решение девушка компания увидел поезд утром быстро возможность государство обязательно \
    отношение следующий неожиданно действительно разговор путешествие библиотека погода площадь";
const RUSSIAN_STEMS: &str = "работ книг комнат машин школ газет минут картин стран дорог рек \
    улиц задач систем программ причин групп форм гор стен голов рук вод зим трав бумаг границ";
const RUSSIAN_ENDINGS: [&str; 7] = ["а", "у", "е", "ой", "ам", "ами", "ах"];
const RUSSIAN_NAMES: &str =
    "Анна Петровна|Новосибирск|Михаил Орлов|Волга|Екатерина|Нижний Новгород|Дмитрий Соколов";

static ENGLISH: LazyLock<Vec<String>> = LazyLock::new(|| {
    // Backwards, so that the words of the keyword list are the rarest.
    let rare = coinage::words(4000).into_iter().rev();
    ENGLISH_WORDS.split(' ').map(String::from).chain(rare).collect()
});

static RUSSIAN: LazyLock<Vec<String>> = LazyLock::new(|| {
    let forms = |stem| RUSSIAN_ENDINGS.map(|ending| format!("{stem}{ending}"));
    let rare = RUSSIAN_STEMS.split(' ').flat_map(forms);
    RUSSIAN_WORDS.split(' ').map(String::from).chain(rare).collect()
});

pub(super) fn zipf(rng: &mut Rng, vocabulary: &[String]) -> String {
    // The offset keeps the commonest word near its natural share.
    let rank = 2.0 * (vocabulary.len() as f64 / 2.0).powf(rng.f64()) - 2.0;
    vocabulary[rank as usize].clone()
}

pub fn word(rng: &mut Rng) -> String {
    zipf(rng, &ENGLISH)
}

fn sentence(rng: &mut Rng, vocabulary: &[String], names: &'static str) -> String {
    let clause = |rng: &mut Rng| {
        joined(rng, 3..=9, " ", |rng| match rng.u32(..400) {
            0..4 => pick(rng, names).into(),
            4 => rng.u32(2..2030).to_string(),
            _ => zipf(rng, vocabulary),
        })
    };
    let text = capitalized(&joined(rng, 1..=3, ", ", clause)) + pick(rng, ".|.|.|.|.|?|!");
    if one_in(rng, 8) { format!("\"{text}\"") } else { text }
}

pub fn english(rng: &mut Rng) -> String {
    joined(rng, 1..=4, " ", |rng| sentence(rng, &ENGLISH, ENGLISH_NAMES))
}

pub fn russian(rng: &mut Rng) -> String {
    joined(rng, 1..=4, " ", |rng| sentence(rng, &RUSSIAN, RUSSIAN_NAMES))
}

/// A line of DNA. With four letters, no byte is rare enough for a prefilter.
pub fn genome(rng: &mut Rng) -> String {
    super::drawn(rng, "ACGT", 70..=70)
}
