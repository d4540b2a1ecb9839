/**
 * Reads .xlsx, .xls and .ods a row at a time, with what each cell holds and what it shows. Apache
 * POI decodes the records of an .xls and applies number formats. The two XML formats are read here,
 * since no library streams an .ods, or an .xlsx with its merged cells and its strict form.
 */
@NullMarked
package org.attestry.issuance.workbook;

import org.jspecify.annotations.NullMarked;
