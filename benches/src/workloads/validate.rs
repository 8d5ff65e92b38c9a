//! A yes or no for each of many short texts.

use crate::text::{chinese, fields, logs};

workloads! {
    "colour": Test in fields::colour, r"^#(?:[0-9a-fA-F]{3}){1,2}$";
    "mac-address": Test in fields::mac_address, r"^(?:[0-9a-f]{2}:){5}[0-9a-f]{2}$";
    "phone": Test in fields::phone, r"^(?:\+1 )?(?:\(\d{3}\)|\d{3})[ -]\d{3}[ -]\d{4}$";
    "slug": Test in fields::slug, r"^[a-z0-9]+(?:-[a-z0-9]+)*$";
    "hostname": Test in fields::hostname,
        r"^(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,24}$";
    "iban": Test in fields::iban, r"^[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}$";
    "base64": Test in fields::base64,
        r"^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";
    "person": Test in fields::person, r"^\p{Lu}[\p{L}'-]+(?: \p{Lu}[\p{L}'-]+)+$";
    "image-suffix": Test in fields::path, r"(?i)\.(?:png|jpe?g|gif|svg)$";
    "last-word": Test in logs::syslog, r"[a-z]+\d*$";
    "alert-line": Test in logs::application, r"(?i)timeout|refused|out of memory";
    "chinese-only": Test in chinese::sentence, r"^[一-龥，。？！]+$";
    "chinese-price": Test in chinese::sentence, r"\d+\s*[元角]|\s&\s";
}
