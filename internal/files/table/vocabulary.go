package table

// This file holds the words by which headers and labels are known. Each list has
// English, Russian, German, French, Spanish and Portuguese, and then Italian, Dutch,
// Polish, Ukrainian, Turkish, Chinese and Japanese.

import "strings"

// meaning is a set of things that a word may stand for.
type meaning uint64

const (
	weightWord meaning = 1 << iota
	costWord           // the weight, or the value if nothing else could be
	valueWord
	priceWord  // a cost that is as often what an item is worth
	amountWord // the weight, if no other header names one
	meritWord  // may be the value, but is never taken for it unasked: is priority 1 high?
	savedWord  // makes a weight or a cost a value: "hours saved"
	nameWord
	thingWord  // what the items are
	detailWord // a description, which serves as a name if there is none
	noteWord
	codeWord    // an identifier, which serves as a name in the last resort
	numeralWord // "No." or "Ref": an identifier, unless the header also says what it counts
	sideWord    // a width or a height, which is no value
	otherWord   // makes a header something else: "cost centre", "value rank"
	ratioWord   // it is one number over another: "value per kg"
	classWord   // a number that sorts the items into kinds, and is no value
	periodWord  // a year, which is no value
	countWord   // may be a quantity, but is never taken for one unasked
	mustWord
	needsWord
	conflictWord
	groupWord // of items that exclude each other
	currencyWord
	partWord  // an amount that is only a part of another, or follows from it: "tax", "balance"
	wholeWord // and that other: "gross"
	budgetWord
	totalWord
	subtotalWord
	statisticWord
	largestWord
	leastWord
	perWord    // what follows it is a divisor
	fillerWord // what follows it is a unit or a remark

	numberWords = weightWord | costWord | valueWord
)

// vocabulary maps folded words, and phrases joined by _, to their meanings.
//
//nolint:misspell // not all of it is English
var vocabulary = index(map[meaning]string{
	weightWord: `weight weights wt mass size sizes volume hours hrs effort duration time days weeks minutes
		story_points man_hours
		вес веса масса размер объём часы часов трудозатраты трудозатрат трудоёмкость время времени длительность дни
		gewicht masse größe groesse grösse volumen stunden aufwand dauer zeit tage
		poids taille heures durée temps jours
		peso pesos masa tamaño horas esfuerzo duración tiempo días massa tamanho esforço duração tempo
		pesi dimensione durata giorni impegno sforzo grootte omvang uren duur tijd dagen inspanning
		waga ciężar rozmiar objętość godziny godzin czas dni pracochłonność вага маса розмір обсяг години годин тривалість дні
		ağırlık ağırlığı boyut hacim saat süresi efor
		重量 体积 大小 工时 时间 时长 天数 工作量 體積 工時 重さ 体積 サイズ 工数 時間 日数`,
	costWord: `cost costs budget investment expense expenses expenditure spend spending outlay capex salary
		затраты затрат расходы бюджет инвестиции вложения себестоимость
		kosten investition ausgaben coût coûts investissement dépense dépenses
		costo costos coste costes presupuesto inversión gasto custo custos orçamento investimento despesa
		costi spesa spese investering uitgaven begroting koszt koszty kosztów nakład nakłady wydatki budżet
		витрати інвестиції собівартість maliyet maliyeti bütçe bütçesi gider harcama
		成本 费用 花费 预算 投资 造价 支出 預算 投資 コスト 費用 経費 予算 原価 事業費`,
	costWord | priceWord: `price prices стоимость стоимости цена preis prix precio preço prezzo prijs cena ціна вартість fiyat fiyatı
		价格 单价 售价 價格 価格 値段 単価`,
	valueWord: `value values val profit profits benefit benefits npv utility score revenue return gain payoff worth
		impact importance income savings votes points cost_savings
		ценность прибыль выгода польза полезность доход выручка эффект чпс чдд балл баллы оценка важность голоса экономия
		wert nutzen gewinn ertrag erlös umsatz punkte stimmen einsparung einsparungen ersparnis
		valeur bénéfice bénéfices utilité revenu revenus van économie économies
		valor beneficio beneficios ganancia ganancias utilidad puntuación puntaje puntos ingresos votos vpn impacto ahorro
		lucro ganho utilidade pontuação pontos retorno receita vpl economia
		valore valori benefici profitto guadagno utilità ricavo ricavi punteggio punti voti risparmio
		waarde baten baat opbrengst opbrengsten winst voordeel punten stemmen besparing
		wartość korzyść korzyści zysk przychód użyteczność punkty głosy oszczędności
		цінність прибуток вигода користь корисність дохід виручка ефект бали оцінка голоси
		değer değeri fayda faydası yarar kazanç getiri getirisi gelir puan puanı
		价值 收益 效益 利润 收入 效用 得分 分数 回报 價值 利潤 価値 利益 効果 便益 効用 収益 売上 得点 点数 スコア`,
	amountWord: `amount amounts estimate estimates requested request funding ask fee fees length capital
		сумма смета длина betrag schätzung länge montant estimation longueur importe monto estimación longitud montante estimativa
		importo stima lunghezza bedrag raming schatting lengte kwota szacunek długość сума кошторис tutar tutarı tahmin uzunluk
		金额 估算 长度 金額 見積 見積もり 見積額 長さ`,
	savedWord: `saved avoided freed recovered reduction eingespart économisé économisées ahorrado ahorradas`,
	meritWord: `priority prio rating roi irr margin приоритет рейтинг priorität bewertung rendite priorité rendement
		prioridad prioridade calificación avaliação priorità prioriteit priorytet ocena пріоритет öncelik 优先级 優先度`,
	nameWord: `name names title label название наименование имя bezeichnung titel nom libellé désignation intitulé titre
		nombre título nome titolo naam nazwa tytuł назва найменування isim ismi adı 名称 名字 名稱 名前 品名 件名`,
	thingWord: `item items project projects product task object feature initiative option article action player invoice
		предмет проект товар задача объект мероприятие gegenstand projekt produkt artikel aufgabe maßnahme
		objet projet produit tâche actions objeto proyecto producto artículo tarea projeto produto tarefa ação
		progetto prodotto articolo oggetto attività voorwerp taak przedmiot zadanie pozycja проєкт завдання proje ürün görev eşya
		项目 物品 产品 任务 商品 項目 品目 製品 案件 施策 プロジェクト タスク アイテム`,
	detailWord: `description summary описание beschreibung descripción descrição descrizione omschrijving opis опис açıklama 描述 说明 説明 内容`,
	noteWord: `note notes comment comments remark remarks memo примечание комментарий bemerkung bemerkungen anmerkung kommentar notiz
		remarque remarques commentaire notas observaciones comentario observações opmerking opmerkingen uwagi примітка notlar 备注 備考`,
	codeWord:    `id code sku key код артикул código codice kod kodu 编号 代码 番号 コード`,
	numeralWord: `index idx unnamed row no nr num number ref reference barcode ean upc isbn zip postcode account номер nummer numéro número numero numer numara`,
	sideWord:    `length width height depth diameter длина ширина высота länge breite höhe longueur largeur hauteur ancho alto largura altura`,
	otherWord: `ratio rate density rank ranking centre center category type class date limit max maximum capacity
		chosen selected cumulative risk_score start_time end_time центр дата ранг verhältnis rang datum centro fecha data tipo
		categoria categorie kategoria kategori tarih 中心 类别 日期 排名 日付 分類 順位`,
	periodWord: `year years fy period год jahr année año ano anno jaar rok рік yıl 年份 年度`,
	countWord: `quantity quantities qty count units stock copies available inventory pieces pcs on_hand number_of no_of how_many
		количество кол_во остаток menge anzahl stück stückzahl bestand quantité qté cantidad unidades existencias quantidade qtd qtde estoque
		quantità aantal voorraad ilość liczba кількість adet miktar stok 数量 库存 數量 個数 在庫`,
	mustWord: `must must_have must_do mandatory required compulsory obligatory essential committed locked forced pinned
		fixed requirement statutory critical non_negotiable
		обязательно обязательный pflicht muss obligatoire obligatorio obrigatório obbligatorio verplicht obowiązkowy obowiązkowe wymagane
		обов_язково обов_язковий zorunlu 必选 必须 必須`,
	needsWord: `depends dependency dependencies dependent depend prerequisite prerequisites prereq prereqs requires needs predecessor
		predecessors parents blocked_by blocker blockers blocks issue_link linked_issues зависит зависимости требует abhängig abhängigkeit abhängigkeiten voraussetzung vorgänger
		dépend dépendance dépendances prérequis depende dependencias requiere requisitos dependências dipende dipendenze afhankelijk vereist
		zależy zależności wymaga залежить залежності bağımlılık önkoşul 依赖 前置 依存 前提`,
	conflictWord: `conflict conflicts excludes incompatible exclusive clashes конфликт исключает konflikt konflikte conflit conflits
		conflicto conflito conflitto çakışma 冲突 互斥 競合 排他`,
	groupWord:    `exclusive alternative alternatives either_or one_of альтернатива alternativa alternatief alternatywa alternatif`,
	currencyWord: `currency ccy curr валюта währung waehrung devise moneda moeda valuta waluta döviz para_birimi 币种 货币 通貨`,
	partWord:     `tax vat gst fee fees discount tip balance ндс налог mwst ust steuer gebühr saldo tva frais solde iva btw`,
	wholeWord:    `gross net debit credit paid brutto netto ttc`,
	budgetWord: `budget capacity limit бюджет лимит вместимость kapazität capacité presupuesto capacidad orçamento capacidade capacità
		capaciteit budżet pojemność bütçe kapasite 预算 容量 予算`,
	totalWord: `total totals sum all grand_total overall итого итог всего сумма общий_итог
		summe gesamt insgesamt gesamtsumme ergebnis gesamtergebnis totaux somme total_général totales suma totais soma total_geral σ
		totale totali somma totaal eindtotaal razem ogółem łącznie разом усього всього підсумок toplam genel_toplam
		合计 总计 总和 合計 總計 総計`,
	subtotalWord:              `subtotal sub_total подытог промежуточный_итог zwischensumme sous_total subtotale subtotaal ara_toplam 小计 小計`,
	totalWord | statisticWord: `average mean median среднее durchschnitt mittelwert moyenne promedio`,
	statisticWord: `avg count stdev stddev std_dev standard_deviation sd std st_dev variance range mode медиана médiane media mediana gemiddelde mediaan
		średnia середнє ortalama 平均 平均值 平均値 中央値`,
	statisticWord | largestWord: `max maximum highest largest максимум макс máximo massimo maksimum 最大 最大值 最大値`,
	statisticWord | leastWord:   `min minimum lowest smallest минимум мин mínimo мінімум 最小 最小值 最小値`,
	perWord:                     `per par por pro на за`,
	fillerWord:                  `in en em в по`,
})

// endings are the German and Dutch words that also count at the end of a compound.
var endings = strings.Fields("kosten preis gewicht aufwand stunden dauer nutzen wert gewinn ertrag name prijs waarde opbrengst naam")

// alone holds the words that count only as a whole header: single letters, and
// words that mean something else in English.
var alone = index(map[meaning]string{
	weightWord: `w ore süre`, valueWord: `v utile nut kâr 值 値`, costWord | priceWord: `p`, nameWord: `ad`, totalWord: `計 计`,
	classWord: `group version level phase stage floor zone due deadline start end month week quarter risk`,
})

func index(lists map[meaning]string) map[string]meaning {
	all := make(map[string]meaning, 32*len(lists))
	for m, list := range lists {
		for word := range strings.FieldsSeq(list) {
			if strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' }) { // any other is folded already
				word = strings.Join(words(word), "_")
			}
			all[word] |= m
		}
	}
	return all
}

// wordsForWeight are the words for the weight itself, as opposed to a size or an effort.
var wordsForWeight = words(`weight weights вес gewicht poids peso waga вага ağırlık 重量`)
