//! Chinese sentences: three bytes a character and no spaces, with some dates and Latin names.

use std::sync::LazyLock;

use super::prose::zipf;
use super::{Rng, joined, one_in, pick};

const WORDS: &str = "的 了 在 是 我 有 和 他 不 这 人 们 也 就 都 一个 上 到 你 要 会 她 对 很 从 把 \
    没有 自己 可以 我们 时候 因为 所以 但是 已经 现在 知道 什么 这样 问题 工作 今天 发展 公司 城市 朋友 \
    学生 老师 孩子 地方 生活 时间 开始 觉得 需要 如果 还是 非常 一起 世界 国家 经济 技术 市场 历史 文化 \
    研究 系统 数据 服务 网络 电话 火车 天气 早上 晚上 昨天 明年 河边 窗户 厨房 村子 医院 银行 报纸 会议 \
    计划 决定 回答 发现 离开 记得 希望 喜欢 准备 讨论 提高 解决 影响 重要 简单 安静 突然 终于 也许 \
    图书馆 办公室 计算机 博物馆 越来越 不得不 高速公路 人工智能 实事求是 莫名其妙";
const NAMES: &str = "王小明|李华|张伟|陈静|刘志强|赵雪";
const PLACES: &str = "北京|上海|广州|成都|哈尔滨|长江|西湖";
const LATIN: &str = "Linux|USB|PDF|WiFi|R & D|GPS|MP3";

static VOCABULARY: LazyLock<Vec<String>> =
    LazyLock::new(|| WORDS.split(' ').map(String::from).collect());

fn clause(rng: &mut Rng) -> String {
    joined(rng, 3..=9, "", |rng| match rng.u32(..300) {
        0..3 => pick(rng, PLACES).into(),
        3..5 => pick(rng, LATIN).into(),
        5 => format!("{}年{}月{}日", rng.u32(1950..2030), rng.u32(1..=12), rng.u32(1..=28)),
        6 => format!("{}元", rng.u32(2..5000)),
        _ => zipf(rng, &VOCABULARY),
    })
}

pub fn sentence(rng: &mut Rng) -> String {
    let text = joined(rng, 1..=3, "，", clause) + pick(rng, "。|。|。|。|？|！");
    if one_in(rng, 8) { format!("{}说：“{text}”", pick(rng, NAMES)) } else { text }
}

pub fn paragraph(rng: &mut Rng) -> String {
    joined(rng, 1..=4, "", sentence)
}
